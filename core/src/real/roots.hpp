#pragma once

#include <nullsat/core/model.hpp>

#include <optional>
#include <vector>

// Each of these may throw `BudgetExhausted`, and `LimitError` for a degree that is out of reach.
namespace nullsat::real {

/// The distinct real roots, ascending. Throws `UsageError` if `p` is zero or has more than one variable.
std::vector<Real> real_roots(const Polynomial& p, Budget& budget);

/// The distinct real roots in `variable`, ascending, once the other variables have their values from `point`.
/// Nothing if `p` then vanishes identically.
std::optional<std::vector<Real>> real_roots(const Polynomial& p, VariableIndex variable, const Model& point,
                                            Budget& budget);

/// A fraction of few digits strictly between two bounds; a null bound is infinite. Requires lower < upper.
Rational sample_between(const Real* lower, const Real* upper, Budget& budget);

} // namespace nullsat::real
