#include "core/src/basis/solving/part.hpp"

#include "core/src/basis/solving/word_polynomial.hpp"

#include <map>

namespace nullsat::solving {
namespace {

// With f = (b t - a) h, the numerator less x b h vanishes at a/b, where x is the coordinate there. At the roots of h it
// is as before, and f' = (b t - a) h'.
Part take_point(Part& part, const Univariate& factor, Budget& budget) {
    const Rational leading = real::to_rational(factor->coeffs + 1);
    const Rational root = -real::to_rational(factor->coeffs) / leading;
    part.polynomial = *divide_exactly(std::move(part.polynomial), factor, budget);
    const Rational rest = value_at(part.polynomial, root, budget);
    Part point{factor, {}};
    for (auto& [numerator, divisor] : part.numerators) {
        const Rational ratio = value_at(numerator, root, budget) / rest;
        point.numerators.push_back(to_scaled(std::array{ratio / real::to_rational(divisor)}, 1, budget));
        const real::Fraction negated{-ratio};
        Univariate difference;
        add_multiple(difference, negated.denominator, numerator, budget);
        add_multiple(difference, negated.numerator, part.polynomial, budget);
        fmpz_mul(divisor, divisor, negated.denominator);
        numerator = *divide_exactly(std::move(difference), factor, budget);
        Integer common = divisor;
        for (slong i = 0; i < numerator->length && fmpz_is_one(common) == 0; ++i) {
            fmpz_gcd(common, common, numerator->coeffs + i);
        }
        fmpz_poly_scalar_divexact_fmpz(numerator, numerator, common);
        fmpz_divexact(divisor, divisor, common);
    }
    return point;
}

/// Products of powers of some polynomials, each computed once.
class Products {
public:
    explicit Products(Budget& budget) : budget_{&budget} {}

    const Univariate& power(const Univariate& base, Exponent exponent) {
        if (exponent == 1) {
            return base;
        }
        if (const auto found = powers_.find({&base, exponent}); found != powers_.end()) {
            return found->second;
        }
        return powers_[{&base, exponent}] =
                   multiply(power(base, exponent / 2), power(base, exponent - exponent / 2), *budget_);
    }

private:
    Budget* budget_;
    std::map<std::pair<const Univariate*, Exponent>, Univariate> powers_;
};

} // namespace

// t f' - n f is t f' modulo f.
bool Part::is_parameter(VariableIndex variable, Budget& budget) const {
    const auto& [numerator, divisor] = numerators[variable];
    Integer expected;
    for (slong i = polynomial->length - 1; i-- > 0;) {
        budget.charge(2 + fmpz_size(polynomial->coeffs + i) / 16);
        fmpz_mul_si(expected, polynomial->coeffs + i, i + 1 - polynomial->length);
        if (i < numerator->length ? fmpz_equal(expected, numerator->coeffs + i) == 0 : fmpz_is_zero(expected) == 0) {
            return false;
        }
    }
    return fmpz_is_one(divisor) != 0;
}

std::vector<Part> split_off_rational_points(Part part, Budget& budget) {
    std::vector<Part> parts;
    for (const Univariate& factor : linear_factors(part.polynomial, budget)) {
        if (part.degree() > 1) {
            parts.push_back(take_point(part, factor, budget));
        }
    }
    parts.push_back(std::move(part));
    return parts;
}

Univariate substitute(const schema::Element<Rational>& element, const Part& part, Budget& budget,
                      Univariate* denominator) {
    struct Summand {
        slong shift = 0;
        std::vector<Power> fractions;
    };
    std::map<std::uint64_t, std::vector<std::size_t>> by_degree; // in the coordinates that are fractions
    std::vector<Summand> summands;
    std::vector<Rational> coefficients;
    std::map<VariableIndex, bool> is_t{{static_cast<VariableIndex>(part.numerators.size()), true}};
    for (const Term& term : element) {
        Summand& summand = summands.emplace_back();
        coefficients.push_back(term.coefficient);
        for (const Power power : term.monomial) {
            if (!is_t.contains(power.variable)) {
                is_t[power.variable] = part.is_parameter(power.variable, budget);
            }
            real::require_dense_degree(power.exponent);
            if (is_t[power.variable]) {
                summand.shift += power.exponent;
            } else {
                summand.fractions.push_back(power);
                coefficients.back() /= pow(real::to_rational(part.numerators[power.variable].divisor), power.exponent);
            }
        }
        by_degree[term.monomial.degree() - static_cast<std::uint64_t>(summand.shift)].push_back(summands.size() - 1);
    }
    const auto [integers, divisor] = to_scaled(coefficients, 1, budget);
    const Univariate slope = derivative(part.polynomial);
    Products products{budget};
    Univariate sum;
    std::uint64_t reached = 0;
    for (const auto& [degree, members] : by_degree) {
        if (sum->length > 0) {
            sum = multiply(sum, products.power(slope, static_cast<Exponent>(degree - reached)), budget);
        }
        reached = degree;
        for (const std::size_t member : members) {
            Univariate product;
            fmpz_poly_one(product);
            for (const Power power : summands[member].fractions) {
                product = multiply(product, products.power(part.numerators[power.variable].numerator, power.exponent),
                                   budget);
            }
            fmpz_poly_shift_left(product, product, summands[member].shift);
            add_multiple(sum, integers->coeffs + member, product, budget);
        }
    }
    if (denominator != nullptr && reached == 0) {
        fmpz_poly_set_fmpz(*denominator, divisor);
    } else if (denominator != nullptr) {
        add_multiple(*denominator = {}, divisor, products.power(slope, static_cast<Exponent>(reached)), budget);
    }
    return sum;
}

} // namespace nullsat::solving
