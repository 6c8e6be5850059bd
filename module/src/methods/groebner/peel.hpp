#pragma once

#include <nullsat/module/module.hpp>

namespace nullsat::groebner {

/// Shrinks an infeasible subset in linear time. A constraint is dropped if it has a variable that no other has, in just
/// one term, which is an odd power: any point can be mended to satisfy it, so the rest is infeasible too.
/// An integer mends an equation only if that can be solved for it.
std::vector<ConstraintId> peel(std::vector<ConstraintId> subset, const Module& module, Budget& budget);

} // namespace nullsat::groebner
