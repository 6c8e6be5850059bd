#pragma once

#include "module/src/methods/squares/system.hpp"

// Ways to be rid of an equation. Each returns whether it has found one.
namespace nullsat::squares {

/// Solves an equation d·x = n in which d cannot vanish, and clears the denominators. Unless `any_variable` is set, x
/// must have no sign of its own, as with the result of a division.
bool eliminate(System& system, bool any_variable, Budget& budget);

/// Makes the other facts homogeneous by an equation between two forms, such as a + b + c = 1.
bool homogenise(System& system, Budget& budget);

} // namespace nullsat::squares
