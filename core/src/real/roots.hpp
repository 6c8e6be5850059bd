#pragma once

#include "core/src/real/order.hpp"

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

/// How a polynomial's sign runs along one variable.
struct SignChart {
    /// Distinct and ascending.
    std::vector<Real> roots;
    /// The sign below each root, then the one above the last. It is zero only if the polynomial vanishes identically.
    std::vector<int> signs;
    /// Of the highest power whose coefficient does not vanish.
    Exponent degree = 0;
};

/// Along `variable`, once the other variables have their values from `point`.
SignChart sign_chart(const Polynomial& p, VariableIndex variable, const Model& point, Budget& budget);

} // namespace nullsat::real
