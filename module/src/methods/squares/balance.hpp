#pragma once

#include "module/src/methods/squares/ansatz.hpp"

namespace nullsat::squares {

/// Scales the monomials of each basis by powers of two, so that each square times its weight is about 1 where the
/// variables have their natural size.
void balance(std::vector<Block>& blocks, const System& system, Budget& budget);

} // namespace nullsat::squares
