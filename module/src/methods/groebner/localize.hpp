#pragma once

#include "module/src/methods/groebner/state_stack.hpp"

namespace nullsat::groebner {

/// Looks for a smaller infeasible subset close to the nonlinear members of a large one. Elimination explains a conflict
/// by whatever first fixed its variables, however far away, when the constraints between those variables might do.
/// It takes a pass over all constraints, and then at most the budget.
std::optional<std::vector<ConstraintId>> localize(std::span<const ConstraintId> subset, const Module& module,
                                                  const StateStack& states, Budget& budget);

} // namespace nullsat::groebner
