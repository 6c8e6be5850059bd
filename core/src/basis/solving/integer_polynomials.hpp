#pragma once

#include "core/src/basis/primes.hpp"
#include "core/src/basis/schema/task.hpp"
#include "core/src/real/flint.hpp"

// Dense polynomials in one variable over Z. Parametrisations are too large for single calls of FLINT, so these work in
// pieces, and pay for each in advance.

namespace nullsat::solving {

using real::Integer;
using real::Univariate;

/// A polynomial over Q.
struct Scaled {
    Univariate numerator;
    /// Positive, and coprime to the numerator's content.
    Integer divisor;
};

/// `factor` times the polynomial with these coefficients, constant first.
Scaled to_scaled(std::span<const Rational> coefficients, const Rational& factor, Budget& budget);
/// The primitive multiple of the monic polynomial that has these further coefficients.
Univariate from_monic(std::vector<Rational> tail, Budget& budget);
std::vector<Rational> to_coefficients(const fmpz_poly_struct* p);

Univariate derivative(const Univariate& p);
Univariate multiply(const Univariate& a, const Univariate& b, Budget& budget);
/// Adds `factor` times `p`.
void add_multiple(Univariate& sum, const fmpz* factor, const Univariate& p, Budget& budget);
/// The quotient, if the primitive `b` divides `a`.
std::optional<Univariate> divide_exactly(Univariate a, const Univariate& b, Budget& budget);
/// Primitive, as `a` must be.
Univariate gcd(const Univariate& a, const Univariate& b, Budget& budget);
Rational value_at(const Univariate& p, const Rational& point, Budget& budget);

/// The linear factors of a primitive and square-free polynomial.
std::vector<Univariate> linear_factors(const Univariate& p, Budget& budget);

/// The primitive polynomial whose monic images, without their leads, `tail_modulo` gives for all but finitely many
/// primes. `seed` stands for the input.
Univariate lift_polynomial(const std::function<std::optional<std::vector<f4::Residue>>(const f4::Field&)>& tail_modulo,
                           std::uint64_t seed, Budget& budget);
std::uint64_t seed_of(const Univariate& p);

} // namespace nullsat::solving
