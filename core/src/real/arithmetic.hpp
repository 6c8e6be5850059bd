#pragma once

#include <nullsat/core/budget.hpp>
#include <nullsat/core/monomial.hpp>
#include <nullsat/core/real.hpp>

// Exact field operations. Each may throw `BudgetExhausted`, and `LimitError` for a degree that is out of reach.
// To learn a polynomial's sign at a point, `Model::sign` is much cheaper.
namespace nullsat::real {

Real add(const Real& a, const Real& b, Budget& budget);
Real subtract(const Real& a, const Real& b, Budget& budget);
Real multiply(const Real& a, const Real& b, Budget& budget);
Real negate(const Real& a, Budget& budget);
/// Throws `UsageError` for zero.
Real inverse(const Real& a, Budget& budget);
Real power(const Real& base, Exponent exponent, Budget& budget);
/// The largest real number whose `degree`-th power is `a`. Requires that there is one.
Real root(const Real& a, Exponent degree, Budget& budget);

} // namespace nullsat::real
