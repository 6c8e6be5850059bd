#include "core/src/real/flint.hpp"

namespace nullsat::real {
namespace {

// About a fifth of a second, which is how late a time limit or an interrupt may be noticed.
constexpr double longest_call = 7e6;

// Work that is never started uses up this budget, but not more of the budgets above it.
void pay_for(Budget& budget, std::uint64_t steps) {
    budget.charge(std::min(steps, budget.remaining()));
}

/// A GMP fraction through which numbers pass on their way to and from FLINT.
struct Transit {
    Transit() { mpq_init(value); }
    Transit(const Transit&) = delete;
    Transit& operator=(const Transit&) = delete;
    ~Transit() { mpq_clear(value); }

    mpq_t value;
};

} // namespace

Fraction::Fraction(const Rational& value) {
    if (value.words() == 1 && value.bits() < 50) {
        // Doubles hold such integers exactly, and this path allocates nothing.
        fmpz_set_si(numerator, static_cast<slong>(value.numerator().to_double()));
        fmpz_set_si(denominator, static_cast<slong>(value.denominator().to_double()));
        return;
    }
    Transit transit;
    value.to_mpq(transit.value);
    fmpz_set_mpz(numerator, mpq_numref(transit.value));
    fmpz_set_mpz(denominator, mpq_denref(transit.value));
}

Rational to_rational(const fmpz* integer) {
    return COEFF_IS_MPZ(*integer) ? Rational{static_cast<mpz_srcptr>(COEFF_TO_PTR(*integer))} : Rational{*integer};
}

Rational linear_root(const fmpz_poly_struct* p) {
    if (!COEFF_IS_MPZ(p->coeffs[0]) && !COEFF_IS_MPZ(p->coeffs[1])) {
        return Rational{-p->coeffs[0], p->coeffs[1]};
    }
    // A division would spend a long gcd on numbers that are known to be coprime.
    Transit transit;
    fmpz_get_mpz(mpq_numref(transit.value), p->coeffs);
    fmpz_get_mpz(mpq_denref(transit.value), p->coeffs + 1);
    return -Rational{static_cast<mpq_srcptr>(transit.value)};
}

Rational to_rational(const fmpz* mantissa, slong scale) {
    if (!COEFF_IS_MPZ(*mantissa) && scale >= 0 && scale < FLINT_BITS - 2) {
        return Rational{*mantissa, slong{1} << scale};
    }
    Transit transit;
    fmpz_get_mpz(mpq_numref(transit.value), mantissa);
    if (scale >= 0) {
        mpq_div_2exp(transit.value, transit.value, static_cast<mp_bitcnt_t>(scale));
    } else {
        mpq_mul_2exp(transit.value, transit.value, static_cast<mp_bitcnt_t>(-scale));
    }
    return Rational{static_cast<mpq_srcptr>(transit.value)};
}

void require_dense_degree(slong degree) {
    if (degree > max_dense_degree) {
        throw LimitError{"the degree " + std::to_string(degree) + " exceeds the limit of " +
                         std::to_string(max_dense_degree) + " for working with algebraic numbers"};
    }
}

void reserve(Budget& budget, double steps) {
    if (steps > longest_call) {
        throw LimitError{"one operation on a polynomial or an algebraic number, of about " +
                         std::to_string(std::llround(std::min(steps, 1e18))) + " steps, exceeds the limit of " +
                         std::to_string(std::llround(longest_call))};
    }
    pay_for(budget, static_cast<std::uint64_t>(steps) + 1);
}

void reserve_long(Budget& budget, double steps) {
    const auto whole = static_cast<std::uint64_t>(steps);
    pay_for(budget, whole);
    if (!budget.admits(whole)) {
        throw BudgetExhausted{};
    }
}

} // namespace nullsat::real
