#include "core/src/real/arithmetic.hpp"

#include "core/src/number/simplest.hpp"
#include "core/src/real/instance.hpp"

namespace nullsat::real {
namespace {

/// The largest y at which the sum of `terms` vanishes, where y is variable 0, `a` is variable 1 and `b` variable 2.
Real solve(std::initializer_list<Term> terms, const Real& a, const Real& b, Budget& budget) {
    Model point;
    point.set(2, b);
    point.set(1, a);
    return sign_chart(instantiate(terms, 0, point, budget), budget).roots.back();
}

bool both_rational(const Real& a, const Real& b, Budget& budget) {
    if (!a.is_rational() || !b.is_rational()) {
        return false;
    }
    reserve(budget,
            product_steps(static_cast<double>(a.rational().words()), static_cast<double>(b.rational().words())));
    return true;
}

} // namespace

Real add(const Real& a, const Real& b, Budget& budget) {
    if (a == Real{0}) {
        return b;
    }
    return both_rational(a, b, budget) ? a.rational() + b.rational()
                                       : solve({{-1, Monomial{0}}, {1, Monomial{1}}, {1, Monomial{2}}}, a, b, budget);
}

Real subtract(const Real& a, const Real& b, Budget& budget) {
    return both_rational(a, b, budget) ? a.rational() - b.rational()
                                       : solve({{-1, Monomial{0}}, {1, Monomial{1}}, {-1, Monomial{2}}}, a, b, budget);
}

Real multiply(const Real& a, const Real& b, Budget& budget) {
    if (a == Real{1}) {
        return b;
    }
    return both_rational(a, b, budget) ? a.rational() * b.rational()
                                       : solve({{-1, Monomial{0}}, {1, Monomial{1} * Monomial{2}}}, a, b, budget);
}

Real negate(const Real& a, Budget& budget) {
    return subtract(0, a, budget);
}

Real inverse(const Real& a, Budget& budget) {
    return a.is_rational() ? a.rational().inverse() : solve({{-1, Monomial{0} * Monomial{1}}, {1, {}}}, a, 0, budget);
}

Real power(const Real& base, Exponent exponent, Budget& budget) {
    Real result = 1;
    for (Real square = base; exponent != 0; exponent /= 2) {
        if (exponent % 2 == 1) {
            result = multiply(result, square, budget);
        }
        if (exponent > 1) {
            square = multiply(square, square, budget);
        }
    }
    return result;
}

Real root(const Real& a, Exponent degree, Budget& budget) {
    const std::optional<Rational> exact = both_rational(a, a, budget) ? exact_root(a.rational(), degree) : std::nullopt;
    return exact ? *exact : solve({{-1, Monomial{0, degree}}, {1, Monomial{1}}}, a, 0, budget);
}

} // namespace nullsat::real
