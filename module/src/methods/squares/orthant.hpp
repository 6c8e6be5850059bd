#pragma once

#include "module/src/methods/squares/system.hpp"

namespace nullsat::squares {

/// Takes as many linear inequalities as it can for the new variables. Ordered variables become their differences, and
/// the sides of a triangle become Ravi's x, y and z.
void move_to_orthant(System& system, Budget& budget);

} // namespace nullsat::squares
