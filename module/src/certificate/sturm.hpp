#pragma once

#include <nullsat/core/budget.hpp>
#include <nullsat/core/polynomial.hpp>

namespace nullsat::certificate {

/// Whether `p` is in exactly one variable and, by Sturm's theorem, has no real root. Throws `BudgetExhausted`.
bool is_univariate_without_root(const Polynomial& p, Budget& budget);

} // namespace nullsat::certificate
