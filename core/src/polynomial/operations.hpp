#pragma once

#include <nullsat/core/budget.hpp>
#include <nullsat/core/polynomial.hpp>

#include <functional>
#include <optional>

namespace nullsat {

inline bool is_linear(const Polynomial& p) {
    return p.degree() <= 1;
}
Rational constant_term(const Polynomial& p);
/// The positive fraction that divides `p` into coprime integer coefficients; 0 for zero.
Rational content(const Polynomial& p);
/// The multiple of `p` with coprime integer coefficients and a positive leading one.
Polynomial primitive(Polynomial p);
Polynomial derivative(const Polynomial& p, VariableIndex variable);
/// `p` as a polynomial in `variable`: element i is the coefficient of its i-th power. Empty for zero.
std::vector<Polynomial> coefficients(const Polynomial& p, VariableIndex variable);
/// What one pass over `p` costs in steps.
std::uint64_t weight(const Polynomial& p);

// These charge the budget before each piece of work, so an explosive product throws `BudgetExhausted` in time.
Polynomial multiply(const Polynomial& a, const Polynomial& b, Budget& budget);
Polynomial power(const Polynomial& base, Exponent exponent, Budget& budget);
/// Replaces, at once, each variable for which `image` gives a polynomial.
Polynomial substitute(const Polynomial& p, const std::function<const Polynomial*(VariableIndex)>& image,
                      Budget& budget);
Polynomial substitute(const Polynomial& p, VariableIndex variable, const Polynomial& image, Budget& budget);
/// The quotient, if `divisor` divides `p`.
std::optional<Polynomial> divide_exactly(const Polynomial& p, const Polynomial& divisor, Budget& budget);

std::size_t hash_value(const Polynomial& p);

} // namespace nullsat
