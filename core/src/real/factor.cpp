#include "core/src/real/factor.hpp"

#include "core/src/polynomial/operations.hpp"
#include "core/src/real/splitting.hpp"
#include "core/src/real/univariate.hpp"

#include <unordered_map>

namespace nullsat::real {
namespace {

Monomial common_monomial(const Polynomial& p) {
    Monomial common = p.leading_monomial();
    for (auto term = p.end(); term != p.begin() && !common.is_one();) {
        common = gcd(common, (--term)->monomial);
    }
    return common;
}

/// Whether `p` is m x + q for a monomial m and a q without x. Then each factor but one divides a monomial.
bool has_lone_linear_variable(const Polynomial& p) {
    std::unordered_map<VariableIndex, std::uint64_t> total;
    for (const Term& term : p) {
        for (const Power& power : term.monomial) {
            total[power.variable] += power.exponent;
        }
    }
    return std::any_of(total.begin(), total.end(), [](const auto& entry) { return entry.second == 1; });
}

void split_with_flint(const Polynomial& p, Depth depth, std::vector<Factor>& factors, Budget& budget) {
    const Slots slots{p, {}, budget};
    for (const auto& [base, multiplicity] : split(slots.encode(p), depth, budget)) {
        factors.push_back({primitive(slots.decode(base, budget)), static_cast<Exponent>(multiplicity)});
    }
}

Factorisation factor_to(const Polynomial& p, Depth depth, Budget& budget) {
    if (p.is_constant()) {
        return {constant_term(p), {}};
    }
    budget.charge(10 + 4 * weight(p));
    Factorisation result{content(p) * p.leading_coefficient().sign(), {}};
    const Monomial common = common_monomial(p);
    for (const Power& power : common) {
        result.factors.push_back({p.ring()->at(power.variable), power.exponent});
    }
    if (p.size() == 1) {
        return result;
    }
    std::vector<Term> terms;
    for (const Term& term : p) {
        terms.push_back({term.coefficient / result.constant, term.monomial / common});
    }
    Polynomial rest = Polynomial::from_sorted(p.ring(), std::move(terms));
    if (is_linear(rest) || has_lone_linear_variable(rest)) {
        result.factors.push_back({std::move(rest), 1});
    } else {
        split_with_flint(rest, depth, result.factors, budget);
    }
    return result;
}

} // namespace

Factorisation factor(const Polynomial& p, Budget& budget) {
    return factor_to(p, Depth::irreducible, budget);
}

Factorisation factor_square_free(const Polynomial& p, Budget& budget) {
    return factor_to(p, Depth::square_free, budget);
}

Polynomial gcd(const Polynomial& a, const Polynomial& b, Budget& budget) {
    if (a.is_zero() || b.is_zero()) {
        return primitive(a + b);
    }
    if (a.is_constant() || b.is_constant()) {
        return 1;
    }
    if (a.ring() != b.ring()) {
        throw UsageError{"the polynomials of a gcd must be over one ring"};
    }
    const Slots slots{a, b, budget};
    const Multivariate common = gcd(slots.encode(a), slots.encode(b), budget);
    return primitive(slots.decode(common, budget));
}

} // namespace nullsat::real
