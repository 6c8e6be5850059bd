#pragma once

#include "module/src/methods/model_search/local/problem.hpp"

namespace nullsat::local {

/// The functions that must be exactly zero for the clauses to hold near `point`.
std::vector<Index> tight_functions(const Landscape& problem, const Point& point);

/// By unknown: whether it is among those that the `tight` functions determine near `point`, once the others have
/// values. Gaussian elimination on the Jacobian picks them, preferring the ones that are easy to solve for.
std::vector<bool> choose_basis(const Landscape& problem, const Point& point, std::vector<Index> tight,
                               const std::vector<bool>& settled, Budget& budget);

} // namespace nullsat::local
