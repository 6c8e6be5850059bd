#pragma once

#include "module/src/methods/virtual_substitution/simplifier.hpp"

namespace nullsat::substitution {

/// A value of `variable` that satisfies each atom in which it occurs, with the other variables as in `point`; rational
/// if there is an interval of them. Otherwise the positions of a few atoms that exclude every value.
std::variant<Real, Positions> solve_line(const Conjunction& atoms, VariableIndex variable, const Model& point,
                                         Budget& budget);

} // namespace nullsat::substitution
