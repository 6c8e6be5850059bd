#include "module/src/methods/groebner/decomposition.hpp"

#include "core/src/polynomial/operations.hpp"
#ifndef NULLSAT_MINIMAL
#include "core/src/real/factor.hpp"
#include "module/src/methods/groebner/scratch_variable.hpp"
#endif

namespace nullsat::groebner {
namespace {

bool is_positive_square(const Term& term) {
    return term.coefficient.sign() > 0 && std::all_of(term.monomial.begin(), term.monomial.end(),
                                                      [](const Power& power) { return power.exponent % 2 == 0; });
}

Monomial square_root(const Monomial& square) {
    std::vector<Power> powers(square.begin(), square.end());
    for (Power& power : powers) {
        power.exponent /= 2;
    }
    return Monomial{powers};
}

void multiply_by_atom(Decomposition& product, Polynomial atom, Exponent exponent) {
    product.summands.back().powers.push_back({static_cast<Index>(product.atoms.size()), exponent});
    product.atoms.push_back({.polynomial = std::move(atom), .origin = {}});
}

} // namespace

Decomposition by_terms(const Polynomial& p, const Bounds& bounds) {
    Decomposition sum;
    const std::vector<VariableIndex> variables = p.variables();
    for (const VariableIndex variable : variables) {
        const Claim* known = bounds.known(variable);
        sum.atoms.push_back(known != nullptr ? *known : Claim{variable_at(p.ring(), variable), Signs::any(), {}});
    }
    for (const Term& term : p) {
        sum.summands.push_back({term.coefficient, {term.monomial.begin(), term.monomial.end()}});
        for (Power& power : sum.summands.back().powers) {
            const auto atom = std::lower_bound(variables.begin(), variables.end(), power.variable);
            power.variable = static_cast<Index>(atom - variables.begin());
        }
    }
    return sum;
}

std::optional<Decomposition> by_squares(const Polynomial& p, Budget& budget) {
    constexpr std::uint64_t most_work = 200'000;
    // In any monomial order, a sum of squares begins and ends with a square.
    if (!is_positive_square(p.leading_term()) || !is_positive_square(p.terms().back())) {
        return std::nullopt;
    }
    Decomposition sum;
    std::uint64_t work = 0;
    for (Polynomial rest = p; !rest.is_zero();) {
        const Term leading = rest.leading_term();
        if (!is_positive_square(leading)) {
            return std::nullopt;
        }
        sum.summands.push_back({leading.coefficient, {}});
        if (leading.monomial.is_one()) {
            break;
        }
        const Monomial root = square_root(leading.monomial);
        std::vector<Term> terms{{1, root}};
        for (const Term& term : rest.terms().subspan(1)) {
            if (root.divides(term.monomial)) {
                terms.push_back({term.coefficient / (2 * leading.coefficient), term.monomial / root});
            }
        }
        Polynomial base = Polynomial::from_sorted(p.ring(), std::move(terms));
        const std::uint64_t cost = 2 * weight(base) * weight(base) + weight(rest);
        if (work += cost; work > most_work) {
            return std::nullopt;
        }
        budget.spend(cost);
        rest.add_multiple(-leading.coefficient, {}, base * base);
        multiply_by_atom(sum, std::move(base), 2);
    }
    return sum;
}

Decomposition by_content(const Polynomial& p) {
    Decomposition product{{}, {{1, {}}}};
    const Monomial content = monomial_content(p);
    for (const Power& power : content) {
        multiply_by_atom(product, variable_at(p.ring(), power.variable), power.exponent);
    }
    if (p.size() > 1) {
        std::vector<Term> rest;
        for (const Term& term : p) {
            rest.push_back({term.coefficient, term.monomial / content});
        }
        multiply_by_atom(product, Polynomial::from_sorted(p.ring(), std::move(rest)), 1);
    }
    return product;
}

Decomposition by_factors(const Polynomial& p, [[maybe_unused]] Budget& budget) {
    Decomposition product = by_content(p);
#ifndef NULLSAT_MINIMAL
    if (p.size() > 1) {
        real::Factorisation rest = real::factor(product.atoms.back().polynomial, budget);
        product.atoms.pop_back();
        product.summands.back().powers.pop_back();
        for (real::Factor& factor : rest.factors) {
            factor.base.scale(factor.base.leading_coefficient().inverse());
            multiply_by_atom(product, std::move(factor.base), factor.multiplicity);
        }
    }
#endif
    return product;
}

Monomial monomial_content(const Polynomial& p) {
    Monomial content = p.terms().back().monomial;
    for (auto term = p.begin(); term != p.end() && !content.is_one(); ++term) {
        content = gcd(content, term->monomial);
    }
    return content;
}

bool is_plainly_irreducible(const Polynomial& p) {
    std::vector<Power> powers;
    for (const Term& term : p) {
        powers.insert(powers.end(), term.monomial.begin(), term.monomial.end());
    }
    std::sort(powers.begin(), powers.end(), [](const Power& a, const Power& b) { return a.variable < b.variable; });
    for (auto first = powers.begin(), last = first; first != powers.end(); first = last) {
        last = std::find_if(first, powers.end(), [&](const Power& power) { return power.variable != first->variable; });
        const auto terms = static_cast<std::size_t>(last - first);
        if ((terms == 1 || terms + 1 == p.size()) &&
            std::all_of(first, last, [](const Power& power) { return power.exponent == 1; })) {
            return true;
        }
    }
    return false;
}

} // namespace nullsat::groebner
