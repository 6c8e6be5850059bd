#pragma once

#include "core/src/real/flint.hpp"

#include <flint/fmpz_mod.h>

#include <span>
#include <vector>

namespace nullsat::solving {

/// Dense polynomials in one variable, modulo a prime of any size.
class FieldPolynomials {
public:
    /// Integers, constant first. Results are monic, with coefficients from 0 up to the prime.
    using Coefficients = std::vector<Rational>;

    FieldPolynomials(const Rational& prime, Budget& budget);
    FieldPolynomials(const FieldPolynomials&) = delete;
    FieldPolynomials& operator=(const FieldPolynomials&) = delete;
    ~FieldPolynomials() { fmpz_mod_ctx_clear(context_); }

    /// The distinct roots in the field, ascending, of a polynomial that is not zero there.
    [[nodiscard]] std::vector<Rational> roots(const Coefficients& p) const;
    /// The product of the distinct irreducible factors.
    [[nodiscard]] Coefficients square_free_part(const Coefficients& p) const;
    [[nodiscard]] Coefficients multiply(const Coefficients& a, const Coefficients& b) const;
    /// The polynomial of the shortest linear recurrence.
    [[nodiscard]] Coefficients recurrence(std::span<const Rational> sequence) const;

private:
    class Dense;

    void charge_products(double count, slong length) const;
    [[nodiscard]] Dense shifted_power(const Rational& shift, const fmpz* exponent, const Dense& modulus) const;
    [[nodiscard]] Dense gcd(const Dense& a, const Dense& b) const;

    real::Integer prime_;
    fmpz_mod_ctx_t context_{};
    Budget* budget_;
};

} // namespace nullsat::solving
