#pragma once

#include "module/src/methods/model_search/local/problem.hpp"

namespace nullsat::local {

/// An exact solution close to `point`, at which the clauses hold but for rounding. It tries the simple numbers that
/// the coordinates resemble, and then rounds all but a basis of them and solves the tight conditions for the rest.
/// The coordinates that are `settled` stay out of the basis. Each try cannot pause, and may take about `allowance`
/// steps.
std::optional<Solution> make_exact(const Ring& ring, const ClauseSet& set, const Landscape& problem, const Point& point,
                                   const std::vector<bool>& settled, std::uint64_t allowance, Debt& debt);

} // namespace nullsat::local
