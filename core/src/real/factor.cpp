#include "core/src/real/factor.hpp"

#include "core/src/polynomial/operations.hpp"
#include "core/src/real/multivariate.hpp"
#include "core/src/real/univariate.hpp"

#include <flint/fmpz_mpoly_factor.h>

#include <unordered_map>

namespace nullsat::real {
namespace {

enum class Depth : std::uint8_t { square_free, irreducible };

class FactorList {
public:
    explicit FactorList(const Multivariate& p) : context_{p.context()} { fmpz_mpoly_factor_init(list, context_); }
    FactorList(const FactorList&) = delete;
    FactorList& operator=(const FactorList&) = delete;
    ~FactorList() { fmpz_mpoly_factor_clear(list, context_); }

    fmpz_mpoly_factor_t list{};

private:
    const fmpz_mpoly_ctx_struct* context_;
};

/// An estimate for one gcd. Interpolation evaluates each term at about as many points as the degrees add up to.
double gcd_steps(const Multivariate& p) {
    double degrees = 0;
    double highest = 0;
    for (const slong degree : p.degrees()) {
        require_dense_degree(degree);
        degrees += static_cast<double>(degree);
        highest = std::max(highest, static_cast<double>(degree));
    }
    return 200 + (static_cast<double>(p.size()) * degrees + highest * highest) * (1 + p.limbs() / 4);
}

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
    const Multivariate encoded = slots.encode(p);
    const auto keep = [&](const Multivariate& base, ulong multiplicity) {
        factors.push_back({primitive(slots.decode(base, budget)), static_cast<Exponent>(multiplicity)});
    };
    if (encoded.slots() == 1 && depth == Depth::irreducible) {
        for (const UnivariateFactor& factor : irreducible_factors(to_univariate(encoded, 0), budget)) {
            keep(from_univariate(factor.base, 0, encoded.zero()), factor.multiplicity);
        }
        return;
    }
    reserve(budget, gcd_steps(encoded) * (depth == Depth::irreducible ? 6 : 2));
    FactorList found{encoded};
    const auto split = depth == Depth::irreducible ? fmpz_mpoly_factor : fmpz_mpoly_factor_squarefree;
    if (split(found.list, encoded, encoded.context()) == 0) {
        throw LimitError{"a polynomial's exponents are too large for factoring"};
    }
    for (slong i = 0; i < found.list->num; ++i) {
        Multivariate base = encoded.zero();
        fmpz_mpoly_swap(base, found.list->poly + i, base.context());
        keep(base, fmpz_get_ui(found.list->exp + i));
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
    const Multivariate first = slots.encode(a);
    const Multivariate second = slots.encode(b);
    reserve(budget, gcd_steps(first) + gcd_steps(second));
    Multivariate common = first.zero();
    if (fmpz_mpoly_gcd(common, first, second, common.context()) == 0) {
        throw LimitError{"a polynomial's exponents are too large for a gcd"};
    }
    return primitive(slots.decode(common, budget));
}

} // namespace nullsat::real
