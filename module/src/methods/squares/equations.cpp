#include "module/src/methods/squares/equations.hpp"

#include "core/src/polynomial/operations.hpp"
#include "core/src/real/factor.hpp"
#include "module/src/methods/squares/gram_search.hpp"

namespace nullsat::squares {
namespace {

constexpr std::size_t most_terms = 20'000;

// `image` is `scale` times the fact's polynomial, modulo the equation.
Fact rewrite(System& system, const Fact& fact, const Polynomial& image, Summand scale, const Fact& equation,
             Budget& budget) {
    if (image.size() > most_terms) {
        throw LimitError{"a polynomial has too many terms for sums of squares"};
    }
    const Relation relation = times(fact.relation, signs_of(scale) == Relation::lt ? -1 : 1);
    scale.factors.push_back(fact.factor());
    const Polynomial rest = image - expand({scale}, system.ring(), budget);
    const Polynomial cofactor = divide_exactly(rest, equation.polynomial, budget).value();
    return system.derive(image, relation, {std::move(scale), {1, {{cofactor}, equation.factor()}}}, budget);
}

/// Σ parts[k]·aᵏ·bⁿ⁻ᵏ.
Polynomial evaluate_form(const std::vector<Polynomial>& parts, const Polynomial& a, const Polynomial& b,
                         Budget& budget) {
    Polynomial sum = parts.back();
    Polynomial scale = 1;
    for (std::size_t k = parts.size() - 1; k-- > 0;) {
        scale = multiply(scale, b, budget);
        sum = multiply(sum, a, budget) + multiply(parts[k], scale, budget);
    }
    return sum;
}

// Tries a small sum of squares, from the short facts about variables that have signs or are in `p`.
bool prove_relation(System& system, const Polynomial& p, Relation relation, Budget& budget) {
    System small{system.steps(), {{p, negated(relation)}}};
    for (const Fact& fact : system.facts) {
        const auto is_near = [&](VariableIndex x) {
            return p.degree(x) > 0 || system.signs_by_terms(system.ring().at(x)) != Signs::any();
        };
        if (fact.polynomial.degree() <= 2 && fact.relation != Relation::ne &&
            std::ranges::all_of(fact.polynomial.variables(), is_near)) {
            small.facts.push_back(fact);
        }
    }
    GramSearch{small, {}, 0}.run(budget);
    if (small.is_closed()) {
        system.rely_on(small.lift(budget));
        system.facts.emplace_back(p, relation);
    }
    return small.is_closed();
}

// The irreducible factors of `d` with their signs, unless one may vanish.
std::optional<Summand> split_denominator(System& system, const Polynomial& d, Budget& budget) {
    struct Restore {
        ~Restore() { facts.erase(facts.begin() + size, facts.end()); }
        std::vector<Fact>& facts;
        std::ptrdiff_t size;
    } const restore{system.facts, std::ssize(system.facts)}; // What it learns on the way would only swell an ansatz.
    const Signs whole = system.derive_signs(d, budget);
    const real::Factorisation factors = real::factor(d, budget);
    Summand split{factors.constant};
    for (const auto& [base, multiplicity] : factors.factors) {
        Signs signs = system.derive_signs(base, budget);
        if (signs.allows(0) && !whole.allows(0)) {
            const Polynomial rest = divide_exactly(d, base, budget).value();
            system.rely_on(system.steps().sum({{1, {{d, whole}}}, {-1, {{rest}, {base, Relation::eq}}}}, budget));
            system.facts.emplace_back(base, Relation::ne);
            signs = system.derive_signs(base, budget);
        }
        if (signs.is_indefinite() || signs.allows(0)) {
            const Relation above = signs.allows(0) ? Relation::gt : Relation::ge;
            if (prove_relation(system, base, above, budget) || prove_relation(system, base, mirrored(above), budget)) {
                signs = system.derive_signs(base, budget);
            }
        }
        if (signs.allows(0)) {
            return std::nullopt;
        }
        split.factors.push_back({base, signs, multiplicity});
    }
    return split;
}

Fact clear_denominator(System& system, const Fact& fact, const Fact& equation, VariableIndex x, Summand scale,
                       Budget& budget) {
    const std::vector<Polynomial> line = coefficients(equation.polynomial, x);
    const Exponent degree = fact.polynomial.degree(x);
    Polynomial image = evaluate_form(coefficients(fact.polynomial, x), -line[0], line[1], budget);
    scale.coefficient = pow(scale.coefficient, degree);
    for (auto& [base, signs, exponent] : scale.factors) {
        // A factor of the whole equation cannot be cancelled modulo that.
        const bool may_cancel = !divide_exactly(line[0], base, budget);
        for (exponent *= degree; exponent > 0 && may_cancel; --exponent) {
            std::optional<Polynomial> quotient = divide_exactly(image, base, budget);
            if (!quotient) {
                break;
            }
            image = std::move(*quotient);
        }
        if (fact.is_inequality() && signs.is_indefinite() && exponent % 2 == 1) {
            image = multiply(image, base, budget);
            ++exponent;
        }
    }
    return rewrite(system, fact, image, std::move(scale), equation, budget);
}

/// The parts of `p` whose degrees lie 0, 1, 2, … times `stride` below its own. Empty if it has others.
std::vector<Polynomial> layers(const Polynomial& p, Exponent stride) {
    const Exponent degree = p.degree();
    std::vector<std::vector<Term>> parts((degree - lowest_degree(p)) / stride + 1);
    for (const Term& term : p) {
        if ((degree - term.monomial.degree()) % stride != 0) {
            return {};
        }
        parts[(degree - term.monomial.degree()) / stride].push_back(term);
    }
    std::vector<Polynomial> forms;
    forms.reserve(parts.size());
    for (std::vector<Term>& part : parts) {
        forms.emplace_back(p.ring(), std::move(part));
    }
    return forms;
}

} // namespace

// A quotient is newer than its arguments, so the newest variables go first.
bool eliminate(System& system, bool any_variable, Budget& budget) {
    const std::vector<VariableIndex> variables = system.variables();
    for (auto x = variables.rbegin(); x != variables.rend(); ++x) {
        const bool is_free = system.signs_by_terms(system.ring().at(*x)).is_indefinite();
        for (std::size_t i = 0; i < system.facts.size(); ++i) {
            budget.charge();
            if (system.facts[i].relation != Relation::eq || system.facts[i].polynomial.degree(*x) != 1) {
                continue;
            }
            const Fact equation = system.facts[i];
            const auto is_bound = [&](const Fact& fact) {
                return fact.is_inequality() && fact.polynomial.variables() == std::vector{*x};
            };
            if (!any_variable && !equation.is_sign() && (!is_free || std::ranges::any_of(system.facts, is_bound))) {
                continue;
            }
            if (const auto scale = split_denominator(system, coefficients(equation.polynomial, *x)[1], budget)) {
                std::erase(system.facts, equation);
                for (Fact& fact : system.facts) {
                    if (fact.polynomial.degree(*x) > 0) {
                        fact = clear_denominator(system, fact, equation, *x, *scale, budget);
                    }
                }
                system.tidy(budget);
                return true;
            }
        }
    }
    return false;
}

bool homogenise(System& system, Budget& budget) {
    for (std::size_t i = 0; i < system.facts.size(); ++i) {
        const Fact equation = system.facts[i];
        const Exponent stride = equation.polynomial.degree() - lowest_degree(equation.polynomial);
        const auto fits = [&](const Fact& fact) { return !layers(fact.polynomial, stride).empty(); };
        if (equation.relation != Relation::eq || stride == 0 || !std::ranges::all_of(system.facts, fits)) {
            continue;
        }
        const std::vector<Polynomial> sides = layers(equation.polynomial, stride);
        const Polynomial low = -sides[1];
        const Signs signs = system.derive_signs(low, budget);
        if (signs.allows(0) || signs.is_indefinite()) {
            continue;
        }
        std::erase(system.facts, equation);
        for (Fact& fact : system.facts) {
            if (const std::vector<Polynomial> parts = layers(fact.polynomial, stride); parts.size() > 1) {
                const Summand scale{1, {{low, signs, static_cast<Exponent>(parts.size() - 1)}}};
                fact = rewrite(system, fact, evaluate_form(parts, sides[0], low, budget), scale, equation, budget);
            }
        }
        system.facts.push_back(
            system.derive(sides[0], signs.relation(), {{1, {equation.factor()}}, {1, {{low, signs}}}}, budget));
        system.tidy(budget);
        return true;
    }
    return false;
}

} // namespace nullsat::squares
