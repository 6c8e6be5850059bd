#pragma once

#include <nullsat/core/budget.hpp>
#include <nullsat/core/real.hpp>

// Each of these may narrow the interval of an irrational number, and so may throw `BudgetExhausted` and `LimitError`.
namespace nullsat::real {

/// Negative, zero or positive as `a` is below, equal to or above `b`.
int compare(const Real& a, const Real& b, Budget& budget);

/// Within a relative error of 2 to the -50, or else not a number: for a value too large or too close to zero.
double approximate(const Real& value, Budget& budget);

/// A fraction of few digits strictly between two bounds; a null bound is infinite. Requires lower < upper.
Rational sample_between(const Real* lower, const Real* upper, Budget& budget);

} // namespace nullsat::real
