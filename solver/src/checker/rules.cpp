#include "solver/src/checker/proof.hpp"

#include <algorithm>
#include <unordered_set>

// Each rule supposes that every literal of the claim is false, and finds a contradiction.
namespace nullsat::checker {
namespace {

using Word = Proof::Word;

void require_part(Clause part, const Clause& claim) {
    std::erase(part, -truth);
    require(std::ranges::includes(claim, sorted(part)) || std::ranges::binary_search(claim, truth),
            "the clause lacks a literal");
}

/// What facts leave to a polynomial that takes integer values.
struct Range {
    std::optional<mpz_class> low;
    std::optional<mpz_class> high;
    std::set<mpq_class> holes;

    void confine(Signs signs, const mpq_class& threshold) {
        mpz_class floor;
        mpz_fdiv_q(floor.get_mpz_t(), threshold.get_num_mpz_t(), threshold.get_den_mpz_t());
        if (const mpz_class least = floor == threshold ? floor : floor + 1; !within(negative, signs)) {
            low = std::max(low.value_or(least), least);
        }
        if (!within(positive, signs)) {
            high = std::min(high.value_or(floor), floor);
        }
        if (!within(zero, signs)) {
            holes.insert(threshold);
        }
    }

    [[nodiscard]] bool is_empty() const {
        const auto is_inside = [&](const mpq_class& hole) {
            return hole.get_den() == 1 && *low <= hole && hole <= *high;
        };
        return low && high && *high - *low < std::ranges::count_if(holes, is_inside);
    }
};

} // namespace

const Clause& Proof::cite(Word word, Step& claim) const {
    algebra_->count(1 + step(word).clause.size());
    claim.is_pure = claim.is_pure && step(word).is_pure;
    return step(word).clause;
}

void Proof::check_given(Step& claim) const {
    const Clause& clause = claim.clause;
    require((clause.size() <= 1 && std::ranges::binary_search(question_, clause.empty() ? -truth : clause[0])) ||
                formula_->defines(clause),
            "the clause is no assertion, assumption or definition of the script");
    claim.is_pure = false;
}

void Proof::check_resolve(Step& claim) const {
    std::unordered_set<Literal> falsified{claim.clause.begin(), claim.clause.end()};
    falsified.insert(-truth);
    const auto is_open = [&](Literal literal) { return !falsified.contains(literal); };
    const auto is_true = [&](Literal literal) { return falsified.contains(-literal); };
    if (std::ranges::any_of(claim.clause, is_true)) {
        return;
    }
    for (const Word hint : after(claim.line, 2)) {
        const Clause& clause = cite(hint, claim);
        const auto open = std::ranges::count_if(clause, is_open);
        if (open == 0) {
            return;
        }
        if (std::ranges::none_of(clause, is_true)) {
            require(open == 1, "a hint has two open literals");
            falsified.insert(-*std::ranges::find_if(clause, is_open));
        }
    }
    throw Rejection{"the hints end without a conflict"};
}

void Proof::check_sum(Step& claim) {
    const std::map<const Polynomial*, Signs> known = formula_->signs(negated(claim.clause));
    if (std::ranges::any_of(known, [](const auto& entry) { return entry.second == 0; })) {
        return;
    }
    const auto signs_of = [&](Polynomial p) {
        const Signs scale = only(normalise(p));
        const auto found = known.find(formula_->store(p));
        return is_constant(p) ? scale : found == known.end() ? any_sign : times(found->second, scale);
    };
    Polynomial total;
    Signs total_signs = zero;
    for (const Word list : after(claim.line, 2)) {
        const Product term = product(list);
        Polynomial value = constant(term.coefficient);
        Signs signs = only(sgn(term.coefficient));
        for (const auto& [base, exponent] : term.factors) {
            value = algebra_->multiply(value, algebra_->power(*base, exponent));
            signs = times(signs, raised(signs_of(*base), exponent));
        }
        add(total, value);
        total_signs = plus(total_signs, signs);
    }
    require(total.empty(), "the products do not add up to zero");
    require(!within(zero, total_signs), "the signs of the products allow a sum of zero");
}

Cut Proof::cut(Word word) {
    if (word.is("start") || word.is("end")) {
        return {word.is("start") ? Cut::start : Cut::end};
    }
    require(member(word, 0).is("before") || word[0].is("after"), "expected a cut");
    return {word[0].is("before") ? Cut::before : Cut::after, root(member(word, 1))};
}

void Proof::check_cover(Step& claim) {
    Cover cover{*formula_, *projections_, negated(claim.clause)};
    const auto root_or_none = [&](Word word) { return word.is_list() ? std::optional{root(word)} : std::nullopt; };
    for (const Word part : after(claim.line, 2)) {
        if (member(part, 0).is("at")) {
            const Word value = member(part, 2);
            cover.add_layer({variable(part[1]), root_or_none(member(part, 3)), root_or_none(member(part, 4))},
                            value.is_list() ? 0 : rational(value), root_or_none(value));
        } else if (part[0].is("along")) {
            cover.choose_line(variable(member(part, 1)));
        } else {
            require(part[0].is("piece") || part[0].is("point"), "expected at, along, piece or point");
            const Word source = member(part, 3);
            const bool is_fact = !source.is_list() && source.source().find('b') != std::string_view::npos;
            require(!is_fact || std::ranges::binary_search(claim.clause, -literal(source)), "a piece cites no fact");
            cover.add_piece(cut(part[1]), cut(part[2]), is_fact ? Clause{literal(source)} : cite(source, claim),
                            part[0].is("point"));
        }
    }
    require(cover.is_complete(), "the pieces do not reach the end of the line");
}

void Proof::check_instance(Step& claim) {
    Clause clause = cite(member(claim.line, 3), claim);
    require(claim.is_pure, "the clause rests on the script");
    std::map<Variable, Polynomial> images;
    for (const Word pair : after(claim.line, 3)) {
        images[variable(member(pair, 0))] = polynomial(member(pair, 1));
    }
    for (Literal& literal : clause) {
        const Node& atom = formula_->node(literal);
        require(atom.kind == Node::Kind::atom && atom.root == 0, "the clause holds more than signs");
        literal = formula_->atom(algebra_->substitute(*atom.polynomial, images), atom.signs(literal));
    }
    require_part(clause, claim.clause);
}

void Proof::check_integer(Step& claim) const {
    std::map<Polynomial, Range> ranges;
    for (const auto& [p, signs] : formula_->signs(negated(claim.clause))) {
        Polynomial moving = difference(*p, constant(constant_term(*p)));
        normalise(moving);
        if (formula_->is_integer(moving)) {
            ranges[moving].confine(signs, -constant_term(*p) * moving.rbegin()->second / p->rbegin()->second);
        }
    }
    require(std::ranges::any_of(ranges, [](const auto& entry) { return entry.second.is_empty(); }),
            "an integer is left");
    claim.is_pure = false;
}

void Proof::check_congruence(Step& claim) {
    const Variable x = variable(member(claim.line, 3));
    const Variable y = variable(member(claim.line, 4));
    const Unknown a = formula_->unknown(x);
    const Unknown b = formula_->unknown(y);
    require(a.function == b.function && a.index == b.index && a.arguments.size() == b.arguments.size() &&
                a.order == b.order,
            "the functions differ");
    Clause clause{formula_->equation(difference(power_of(x), power_of(y)), a.order)};
    for (std::size_t i = 0; i < a.arguments.size(); ++i) {
        const Order order = a.function == "declared" ? formula_->parameter_orders.at({a.index, i}) : nullptr;
        clause.push_back(-formula_->equation(difference(*a.arguments[i], *b.arguments[i]), order));
    }
    require_part(clause, claim.clause);
    claim.is_pure = false;
}

} // namespace nullsat::checker
