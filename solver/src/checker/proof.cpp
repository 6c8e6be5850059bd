#include "solver/src/checker/proof.hpp"

#include <algorithm>
#include <charconv>

namespace nullsat::checker {
namespace {

using Word = Proof::Word;

template <class Number> Number whole_number(std::string_view digits) {
    Number value = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value);
    require(error == std::errc{} && end == digits.end(), "expected a whole number");
    return value;
}

std::string_view text_of(Word word) {
    require(!word.is_list(), "expected a word, not a list");
    return word.source();
}

} // namespace

Word member(Word list, std::size_t position) {
    Word found = list.begin();
    for (; position > 0 && found != list.end(); --position) {
        ++found;
    }
    require(found != list.end(), "expected a longer list");
    return found;
}

Proof::Proof(std::string_view text) : reader_{text} {
    try {
        // A file of replies has `unsat` in front.
        while ((whole_ = reader_.next()) && !whole_->is_list()) {
        }
    } catch (const lexer::CommandError& error) {
        throw Rejection{spell(reader_.place(error.offset())) + ": " + error.what()};
    }
    require(whole_ && whole_->size() >= 3 && (*whole_)[0].is("nullsat-proof"),
            "line 1: expected (nullsat-proof 2 (check N) ...)");
    require((*whole_)[1].is("2"), "line 1: this version reads proofs of version 2 only");
    require((*whole_)[2].size() == 2 && (*whole_)[2][0].is("check"), "expected (check N) after the version");
    check_ = whole_number<std::size_t>(text_of((*whole_)[2][1]));
}

void Proof::verify(Script& script) {
    require(check_ > 0 && script.checks() == check_, "the script has no check of the number that the proof names");
    formula_ = &script.formula();
    algebra_ = &script.algebra();
    projections_.emplace(*formula_, *algebra_);
    question_ = sorted(script.question());
    for (const Word line : after(*whole_, 2)) {
        try {
            read_line(line);
        } catch (const Rejection& rejection) {
            const std::string note =
                script.omission().empty() ? "" : " (a command was left out: " + script.omission() + ')';
            throw Rejection{"line " + std::to_string(reader_.place(line.offset()).line) + ": " + rejection.what() +
                            note};
        }
    }
    require(!steps_.empty() && steps_.back().clause.empty(), "the last step must show the empty clause");
}

// Of a name such as `p3`, or of its power `p3^2`.
std::size_t Proof::position(Word word, std::string_view prefix, std::size_t count) {
    const std::string_view name = text_of(word).substr(0, text_of(word).find('^'));
    require(name.starts_with(prefix), "a name is of the wrong kind");
    const auto number = whole_number<std::size_t>(name.substr(prefix.size()));
    require(number >= 1 && number <= count, "a name is not known, or is out of sequence");
    return number - 1;
}

Exponent Proof::exponent(Word word) {
    const std::size_t caret = text_of(word).find('^');
    return caret == std::string_view::npos ? 1 : whole_number<Exponent>(word.source().substr(caret + 1));
}

mpq_class Proof::rational(Word word) {
    mpq_class value;
    const std::string text{text_of(word).substr(text_of(word).starts_with('+') ? 1 : 0)};
    require(value.set_str(text, 10) == 0 && value.get_den() > 0, "expected a number");
    value.canonicalize();
    return value;
}

Literal Proof::literal(Word word) const {
    const bool is_negative = text_of(word).starts_with('-');
    return (is_negative ? -1 : 1) * booleans_[position(word, is_negative ? "-b" : "b", booleans_.size())];
}

Clause Proof::literals(Word first, Word end) const {
    Clause found;
    for (const Word word : Words{first, end}) {
        found.push_back(literal(word));
    }
    return found;
}

Proof::Product Proof::product(Word list) const {
    Product found{rational(member(list, 0)), {}};
    for (const Word factor : after(list, 0)) {
        found.factors.emplace_back(&polynomial(factor), exponent(factor));
    }
    return found;
}

void Proof::read_line(Word line) {
    const std::string_view kind = text_of(member(line, 0));
    const auto define = [&](auto& table, std::string_view prefix, auto meaning) {
        require(position(member(line, 1), prefix, table.size() + 1) == table.size(), "a name is out of sequence");
        table.push_back(std::move(meaning));
    };
    algebra_->count(10 + line.size());
    if (kind == "var") {
        return define(variables_, "x", read_variable(line));
    }
    if (kind == "poly") {
        return define(polynomials_, "p", formula_->store(read_polynomial(line)));
    }
    if (kind == "bool") {
        return define(booleans_, "b", read_boolean(line));
    }
    if (kind == "factors") {
        return projections_->note_product(product(member(line, 1)).factors);
    }
    require(member(line, 2).is_list(), "expected a clause");
    Step claim{sorted(literals(line[2].begin(), line[2].end())), line};
    kind == "given"        ? check_given(claim)
    : kind == "resolve"    ? check_resolve(claim)
    : kind == "sum"        ? check_sum(claim)
    : kind == "cover"      ? check_cover(claim)
    : kind == "instance"   ? check_instance(claim)
    : kind == "integer"    ? check_integer(claim)
    : kind == "congruence" ? check_congruence(claim)
    : kind == "field"      ? check_in_field(claim)
                           : throw Rejection{"there is no such rule"};
    std::erase(claim.clause, -truth);
    define(steps_, "", std::move(claim));
}

// A proof may bring in the terms that mean something whatever their arguments are.
Variable Proof::read_variable(Word line) {
    Application term{std::string{text_of(member(line, 2))}};
    term.index = term.function == "ite" ? literal(member(line, 3)) : whole_number<int>(text_of(member(line, 3)));
    for (const Word argument : after(line, 3)) {
        term.arguments.push_back(&polynomial(argument));
    }
    if (term.function == "fresh") {
        formula_->apply(term, false);
    } else if (term.function == "/" && term.arguments.size() == 2) {
        formula_->quotient(*term.arguments[0], *term.arguments[1]);
    } else if (term.function == "to_int" && term.arguments.size() == 1) {
        formula_->floor(*term.arguments[0]);
    }
    return formula_->find(term);
}

Polynomial Proof::read_polynomial(Word line) const {
    Polynomial sum;
    for (const Word term : after(line, 1)) {
        const mpq_class coefficient = rational(member(term, 0));
        Monomial monomial;
        for (const Word power : after(term, 0)) {
            monomial.emplace_back(variable(power), exponent(power));
            require(exponent(power) > 0 && exponent(power) <= highest_degree, "a degree is out of range");
        }
        std::ranges::sort(monomial, std::greater{});
        require(std::ranges::adjacent_find(monomial, {}, &Monomial::value_type::first) == monomial.end(),
                "a term repeats a variable");
        add(sum, {{monomial, coefficient}});
    }
    return sum;
}

Literal Proof::read_boolean(Word line) {
    const std::string_view kind = text_of(member(line, 2));
    if (kind == "and" || kind == "ite") {
        const Clause parts = literals(line[2].end(), line.end());
        require(kind == "and" || parts.size() == 3, "ite takes three literals");
        return kind == "and" ? formula_->all(parts) : formula_->choice(parts[0], parts[1], parts[2]);
    }
    if (kind == "declared" || kind == "bound") {
        return formula_->input({std::string{kind}, whole_number<int>(text_of(member(line, 3)))});
    }
    if (kind == "mod") {
        return formula_->equation(polynomial(member(line, 3)), &polynomial(member(line, 4)));
    }
    require(kind == "<" || kind == "=" || kind == ">", "there is no such kind of Boolean");
    const Signs sign = kind == "<" ? negative : kind == "=" ? zero : positive;
    if (line.size() == 4) {
        return formula_->atom(polynomial(line[3]), sign);
    }
    const Root bound = root(member(line, 4));
    return formula_->root_atom(variable(line[3]), sign, *bound.polynomial, bound.index);
}

Root Proof::root(Word list) {
    return {projections_->normalised(polynomial(member(list, 0))),
            whole_number<std::uint32_t>(text_of(member(list, 1)))};
}

} // namespace nullsat::checker
