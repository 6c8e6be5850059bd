#pragma once

#include "solver/src/checker/basics.hpp"

#include <gmpxx.h>

#include <map>
#include <optional>
#include <set>
#include <vector>

namespace nullsat::checker {

/// From 1.
using Variable = std::uint32_t;
using Exponent = std::uint32_t;
constexpr Exponent highest_degree = 1U << 24U;

/// Powers, by descending variable. So the order of vectors is the lexicographic order of monomials.
using Monomial = std::vector<std::pair<Variable, Exponent>>;
/// No coefficient is zero.
using Polynomial = std::map<Monomial, mpq_class>;
/// A polynomial in one chosen variable: its coefficients, the constant first and the last not zero.
using Coefficients = std::vector<Polynomial>;

Polynomial constant(const mpq_class& value);
Polynomial power_of(Variable x, Exponent exponent = 1);
bool is_constant(const Polynomial& p);
mpq_class constant_term(const Polynomial& p);
std::set<Variable> variables(const Polynomial& p);
Exponent degree(const Polynomial& p, Variable x);

/// `sum += factor * p`.
void add(Polynomial& sum, const Polynomial& p, const mpq_class& factor = 1);
Polynomial scaled(Polynomial p, const mpq_class& factor);
Polynomial difference(Polynomial a, const Polynomial& b);
/// Divides by a number, to leave coprime integers with a positive last one. Returns that number's sign.
int normalise(Polynomial& p);
Polynomial derivative(const Polynomial& p, Variable x);
Coefficients split(const Polynomial& p, Variable x);
Polynomial join(const Coefficients& coefficients, Variable x);

/// The operations whose cost can run away.
class Algebra {
public:
    explicit Algebra(Meter meter) : meter_{std::move(meter)} {}

    void count(std::uint64_t work) const { meter_(work); }

    [[nodiscard]] Polynomial multiply(const Polynomial& a, const Polynomial& b) const;
    [[nodiscard]] Polynomial power(const Polynomial& base, Exponent exponent) const;
    /// Requires that the divisor divides.
    [[nodiscard]] Polynomial divide(const Polynomial& dividend, const Polynomial& divisor) const;
    [[nodiscard]] Polynomial substitute(const Polynomial& p, const std::map<Variable, Polynomial>& images) const;

    /// The remainder of `a` times the last coefficient of `b` to the deg a − deg b + 1, if that is positive.
    [[nodiscard]] Coefficients pseudo_remainder(Coefficients a, const Coefficients& b,
                                                Coefficients* quotient = nullptr) const;
    /// The determinant of Sylvester's matrix. Neither may be zero.
    [[nodiscard]] Polynomial resultant(Coefficients a, Coefficients b) const;
    /// Up to sign.
    [[nodiscard]] Polynomial discriminant(const Polynomial& p, Variable x) const;

private:
    Meter meter_;
};

} // namespace nullsat::checker
