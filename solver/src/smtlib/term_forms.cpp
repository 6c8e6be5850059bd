// The terms that are not plain applications: `as`, quantifiers, indexed operators, literals and algebraic numbers.
#include "core/src/real/roots.hpp"
#include "solver/src/model/spelling.hpp"
#include "solver/src/smtlib/term_parser.hpp"
#include "solver/src/term/limits.hpp"
#include "solver/src/term/univariate.hpp"

namespace nullsat::smtlib {
namespace {

bool is_form(Expression list, std::string_view word) {
    return list.begin() != list.end() && list.begin().is(word);
}

bool is_digits(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

bool is_indexed(Expression identifier) {
    return is_form(identifier, "_") && identifier.size() > 1 && identifier[1].token() == Token::symbol &&
           takes_indices(identifier[1].source());
}

/// The distinct real roots, ascending, of the polynomial that `make` gives.
template <class Make> std::vector<Real> roots_of(Expression polynomial, Make make) try {
    Ring ring;
    Budget budget{term::max_root_steps};
    const std::optional<Polynomial> made = make(ring.fresh_variable(), budget);
    if (!made || made->is_zero()) {
        polynomial.fail_expected("a non-zero polynomial in x");
    }
    return real::real_roots(*made, budget);
} catch (const BudgetExhausted&) {
    term::throw_limit("finding this root", term::max_root_steps, "steps");
}

} // namespace

void TermParser::open_other_form(Expression list) {
    const Expression head = list.begin();
    if (head.is("as")) {
        open_qualified(list, list);
    } else if (is_form(head, "as")) {
        open_qualified(list, head);
    } else if (head.is("exists") || head.is("forall")) {
        open_quantifier(list);
    } else if (head.is("root-obj")) {
        open_root_object(list);
    } else if (head.is("root-of-with-interval")) {
        if (list.size() != 4 || !is_form(list[1], "coeffs")) {
            list.fail_expected("(root-of-with-interval (coeffs NUMBER ...) LOWER UPPER)");
        }
        frames_.push_back({list, list[2], list.end(), value_mark(), Form::root_in_interval, {}});
        frames_.push_back({list[1], list[1][1], list[1].end(), value_mark(), Form::operands, {}});
    } else if (is_indexed(head) || is_indexed(list)) {
        frames_.push_back(
            {list, head.is_list() ? head.end() : list.end(), list.end(), value_mark(), Form::indexed, {}});
    } else if (head.is("_") || is_form(head, "_")) {
        const Expression identifier = head.is_list() ? head : list;
        identifier.fail_unsupported(cite(identifier.to_string()) + " is of another theory, and not supported");
    } else {
        fail_unknown(head);
    }
}

// `list` is the qualifier itself, or an application of it.
void TermParser::open_qualified(Expression list, Expression qualifier) {
    if (qualifier.size() != 3 || !(qualifier[1].is_symbol() || is_form(qualifier[1], "_"))) {
        qualifier.fail_expected("(as NAME SORT)");
    }
    if (const std::optional<Ref> value = list == qualifier ? qualified_literal(qualifier) : std::nullopt) {
        values_.push_back(*value);
        return;
    }
    const Expression name = qualifier[1];
    frames_.push_back({qualifier, list == qualifier ? name : name.end(), name.end(), 0, Form::qualified, {}});
    if (list == qualifier) {
        return;
    }
    if (name.is_list()) {
        name.fail_unsupported("an indexed function under 'as' is not supported");
    }
    const Meaning* function = find(name);
    if (function == nullptr) {
        fail_unknown(name);
    }
    frames_.push_back({list, qualifier.end(), list.end(), value_mark(), Form::application, *function});
}

void TermParser::open_quantifier(Expression list) {
    if (list.size() != 3 || list[1].size() == 0) {
        list.fail_expected("(" + std::string{list[0].source()} + " ((NAME SORT) ...) TERM)");
    }
    const auto scope = static_cast<std::uint32_t>(locals_.size());
    for (const Expression variable : list[1]) {
        if (variable.size() != 2) {
            variable.fail_expected("a variable (NAME SORT)");
        }
        locals_.add(variable[0].name(), {.term = store_.witness(sorts_.parse(variable[1]))});
    }
    ++open_quantifiers_;
    frames_.push_back({list, list[2], list.end(), scope, Form::quantifier, {}});
}

void TermParser::close_quantifier(const Frame& frame) {
    --open_quantifiers_;
    locals_.truncate(frame.mark);
    const bool is_universal = frame.list[0].is("forall");
    const Ref body = fitted(values_.back(), Sort::boolean, frame.list[2]);
    const Ref mark = store_.quantifier_mark();
    quantifiers_.emplace_back(mark, frame.list[0]);
    values_.back() = store_.conjunction(std::array{body.negated_if(is_universal), mark}).negated_if(is_universal);
}

Ref TermParser::parse_formula(Expression expression) {
    const Ref formula = parse(expression, Sort::boolean);
    if (const std::optional<Ref> mark = store_.universal_mark(formula)) {
        const auto found = std::ranges::find(quantifiers_, *mark, &std::pair<Ref, Expression>::first);
        const bool is_in_sight = found != quantifiers_.end(); // or else in a definition
        (is_in_sight ? found->second : expression)
            .fail_unsupported((is_in_sight ? "the quantifier " + cite(found->second.source()) : "a quantifier") +
                              " is not supported where it makes a claim about all values");
    }
    return formula;
}

Ref TermParser::parse_for_value(Expression expression) {
    const Ref term = parse(expression);
    if (store_.has_quantifier(term)) {
        expression.fail_unsupported("the value of a term with a quantifier is not supported");
    }
    return term;
}

Ref TermParser::apply_indexed(Expression list, std::span<const Ref> arguments) {
    const Expression identifier = list.begin().is_list() ? list.begin() : list;
    const Expression name = identifier[1];
    std::vector<Rational> indices;
    for (Expression index = name.end(); index != identifier.end(); ++index) {
        if (index.is_list() || !is_numeral(index.source())) {
            index.fail_expected("a number");
        }
        indices.push_back(store_.value(numeral(index)));
    }
    if (name.is("divisible")) {
        sorts_.use_integers();
    }
    try {
        return applier().apply_indexed(name.source(), indices, arguments);
    } catch (const ArgumentError& error) {
        (error.position ? list[*error.position + 1] : identifier).fail(error.what());
    }
}

// `#f3m7`, or `U!val!0` as a model prints it.
std::optional<Ref> TermParser::literal(Expression symbol) {
    const std::string_view name = symbol.name();
    if (symbol.source().starts_with("#f")) {
        const std::size_t m = name.find('m');
        if (m == std::string_view::npos || !is_digits(name.substr(2, m - 2))) {
            symbol.fail_expected("an element of a field, such as #f3m7");
        }
        return store_.number(term::checked_number(name.substr(2, m - 2)), sorts_.field(name.substr(m + 1), symbol));
    }
    const std::size_t infix = name.rfind(model::element_infix);
    const std::string_view digits =
        infix == std::string_view::npos ? "" : name.substr(infix + model::element_infix.size());
    const std::optional<Sort> sort =
        is_digits(digits) ? store_.sorts().find_declared(name.substr(0, infix)) : std::nullopt;
    return sort ? std::optional{store_.number(term::checked_number(digits), *sort)} : std::nullopt;
}

// `(as ff3 F)` and `(as ff-1 F)`.
std::optional<Ref> TermParser::qualified_literal(Expression qualifier) {
    const std::string_view name = qualifier[1].is_symbol() ? qualifier[1].name() : "";
    if (!name.starts_with("ff") || !is_digits(name.substr(name.starts_with("ff-") ? 3 : 2))) {
        return std::nullopt;
    }
    const Sort sort = sorts_.parse(qualifier[2]);
    if (store_.sorts().field_of(sort) != nullptr) {
        return store_.number(term::checked_number(name.substr(2)), sort);
    }
    if (find(qualifier[1]) == nullptr) {
        qualifier[2].fail_expected("a finite field");
    }
    return std::nullopt;
}

// The polynomial's `x` and `^` are its own, whatever the script has declared.
void TermParser::open_root_object(Expression list) {
    if (list.size() != 3) {
        list.fail_expected("(root-obj POLYNOMIAL INDEX)");
    }
    const auto scope = static_cast<std::uint32_t>(locals_.size());
    const auto power = find_operator("^") - operators().data();
    locals_.add("x", {.term = store_.parameter(Sort::real)});
    locals_.add("^", {.role = Role::builtin, .number = static_cast<std::uint32_t>(power)});
    ++open_roots_;
    frames_.push_back({list, list[1], list[2], scope, Form::root_object, {}});
}

void TermParser::close_root_object(const Frame& frame) {
    --open_roots_;
    const Ref parameter = locals_.meaning(frame.mark).term;
    locals_.truncate(frame.mark);
    const Ref polynomial = fitted(values_.back(), Sort::real, frame.list[1]);
    const std::vector<Real> roots = roots_of(frame.list[1], [&](Variable x, Budget& budget) {
        return term::as_univariate(store_, polynomial, parameter, x, budget);
    });
    const std::uint64_t index = frame.list[2].count();
    if (index == 0 || index > roots.size()) {
        frame.list[2].fail("there is no root " + std::to_string(index) +
                           ": the count starts at 1, and this polynomial has " + std::to_string(roots.size()));
    }
    values_.back() = store_.algebraic(roots[index - 1]);
}

Ref TermParser::root_in_interval(Expression list, std::span<const Ref> numbers) {
    if (!std::ranges::all_of(numbers, [&](Ref number) {
            return store_.is_number(number) && term::is_arithmetic(store_.sort(number));
        })) {
        list.fail("the coefficients and bounds of a root must be rational numbers");
    }
    std::vector<Real> roots = roots_of(list[1], [&](Variable x, Budget& /*budget*/) {
        std::vector<Term> summands;
        for (const Ref coefficient : numbers.first(numbers.size() - 2)) {
            summands.push_back(
                {store_.value(coefficient), Monomial{x.index(), static_cast<Exponent>(summands.size())}});
        }
        return Polynomial{&x.ring(), std::move(summands)};
    });
    const Rational lower = store_.value(numbers[numbers.size() - 2]);
    const Rational upper = store_.value(numbers.back());
    std::erase_if(roots, [&](const Real& root) { return root < lower || root > upper; });
    if (roots.size() != 1) {
        list[2].fail("the interval must hold one root, not " + std::to_string(roots.size()));
    }
    return store_.algebraic(roots.front());
}

} // namespace nullsat::smtlib
