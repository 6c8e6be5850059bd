#include "core/src/real/instance.hpp"

#include "core/src/real/subresultants.hpp"

#include <boost/container/flat_map.hpp>

namespace nullsat::real {
namespace {

/// Turns terms into integers by putting in the rational coordinates, all over one common denominator.
class RationalPart {
public:
    RationalPart(std::span<const Term> terms, std::optional<VariableIndex> free, const Model& point, Budget& budget) {
        fmpz_one(denominator_);
        for (const Term& term : terms) {
            budget.charge(1 + term.monomial.size());
            if (!term.coefficient.is_integer()) {
                fmpz_lcm(denominator_, denominator_, Fraction{term.coefficient}.denominator);
            }
            for (const Power& power : term.monomial) {
                if (power.variable != free) {
                    Exponent& degree = variables_[power.variable].degree;
                    degree = std::max(degree, power.exponent);
                }
            }
        }
        for (auto& [variable, entry] : variables_) {
            if (point[variable].is_rational()) {
                tabulate(variable, entry, point[variable].rational(), budget);
            } else {
                irrational_.push_back(variable);
            }
        }
    }

    [[nodiscard]] const std::vector<VariableIndex>& irrational() const { return irrational_; }

    Integer operator()(const Term& term, Budget& budget) const {
        Fraction coefficient{term.coefficient};
        Integer& product = coefficient.numerator;
        if (fmpz_is_one(denominator_) == 0) {
            fmpz_divexact(coefficient.denominator, denominator_, coefficient.denominator);
            fmpz_mul(product, product, coefficient.denominator);
        }
        const auto factors = static_cast<double>(term.monomial.size() + fractional_.size());
        reserve(budget, 2 + factors * product_steps(limbs_, limbs_ + static_cast<double>(term.coefficient.words())));
        for (const Power& power : term.monomial) {
            const auto found = variables_.find(power.variable);
            if (found != variables_.end() && !found->second.powers.empty()) {
                fmpz_mul(product, product, found->second.powers[power.exponent]);
            }
        }
        for (const auto& [variable, scale] : fractional_) {
            if (term.monomial.degree(variable) == 0) {
                fmpz_mul(product, product, scale);
            }
        }
        return std::move(product);
    }

private:
    struct Entry {
        Exponent degree = 0;
        /// For a value n/d, element i is n^i d^(degree - i).
        std::vector<Integer> powers;
    };

    void tabulate(VariableIndex variable, Entry& entry, const Rational& value, Budget& budget) {
        require_dense_degree(entry.degree);
        const double size = limbs(static_cast<slong>(value.bits() * entry.degree));
        limbs_ = std::max(limbs_, size);
        reserve(budget, 4 + 2 * entry.degree * product_steps(size, static_cast<double>(value.words())));
        if (!budget.admits(0, entry.degree * static_cast<std::size_t>(size) * sizeof(mp_limb_t))) {
            throw BudgetExhausted{};
        }
        const Fraction fraction{value};
        entry.powers.resize(entry.degree + 1);
        fmpz_pow_ui(entry.powers.front(), fraction.denominator, entry.degree);
        for (std::size_t i = 1; i <= entry.degree; ++i) {
            fmpz_divexact(entry.powers[i], entry.powers[i - 1], fraction.denominator);
            fmpz_mul(entry.powers[i], entry.powers[i], fraction.numerator);
        }
        if (!value.is_integer()) {
            fractional_.emplace_back(variable, entry.powers.front());
        }
    }

    boost::container::flat_map<VariableIndex, Entry> variables_;
    std::vector<std::pair<VariableIndex, Integer>> fractional_;
    std::vector<VariableIndex> irrational_;
    Integer denominator_;
    double limbs_ = 1;
};

} // namespace

Instance instantiate(std::span<const Term> terms, std::optional<VariableIndex> free, const Model& point,
                     Budget& budget) {
    const RationalPart rational_part{terms, free, point, budget};
    const std::vector<VariableIndex>& irrational = rational_part.irrational();
    Instance instance{Multivariate{irrational.size() + 1}, {Real{}}};
    for (const VariableIndex variable : irrational) {
        instance.coordinates.push_back(as_root(point[variable], budget));
    }
    std::vector<ulong> exponents(irrational.size() + 1);
    for (const Term& term : terms) {
        budget.charge(4 + irrational.size());
        exponents[0] = free ? term.monomial.degree(*free) : 0;
        for (std::size_t i = 0; i < irrational.size(); ++i) {
            exponents[i + 1] = term.monomial.degree(irrational[i]);
        }
        instance.polynomial.push_term(rational_part(term, budget), exponents);
    }
    instance.polynomial.normalise();
    return instance;
}

std::optional<Univariate> instantiate_rationally(std::span<const Term> terms, VariableIndex free, const Model& point,
                                                 Budget& budget) {
    const RationalPart rational_part{terms, free, point, budget};
    if (!rational_part.irrational().empty()) {
        return std::nullopt;
    }
    Univariate p;
    for (const Term& term : terms) {
        const slong degree = term.monomial.degree(free);
        require_dense_degree(degree);
        Integer sum = rational_part(term, budget);
        if (degree < p->length) {
            fmpz_add(sum, sum, p->coeffs + degree);
        }
        fmpz_poly_set_coeff_fmpz(p, degree, sum);
    }
    return p;
}

Multivariate reduce(Multivariate p, std::size_t slot, const Algebraic& number, Budget& budget) {
    if (fmpz_mpoly_degree_si(p, static_cast<slong>(slot), p.context()) < number.degree()) {
        return p;
    }
    const Nested modulus = nest(from_univariate(number.minimal(), slot, p.zero()), slot);
    p = flatten(pseudo_remainder(nest(p, slot), modulus, budget), slot, p.zero());
    p.remove_content();
    return p;
}

} // namespace nullsat::real
