#pragma once

#include <nullsat/core/budget.hpp>
#include <nullsat/core/polynomial.hpp>

// Each result is right up to a positive constant factor. These may throw `BudgetExhausted` and `LimitError`, and throw
// `UsageError` unless each argument contains `variable`.
namespace nullsat::real {

/// lc(a) to the degree of `b`, times the product of `b`'s values at the roots of `a`.
Polynomial resultant(const Polynomial& a, const Polynomial& b, VariableIndex variable, Budget& budget);
/// For a quadratic, b^2 - 4ac.
Polynomial discriminant(const Polynomial& p, VariableIndex variable, Budget& budget);
/// The remainder of `a`, times `b`'s leading coefficient to the deg a - deg b + 1, on division by `b`.
Polynomial pseudo_remainder(const Polynomial& a, const Polynomial& b, VariableIndex variable, Budget& budget);

} // namespace nullsat::real
