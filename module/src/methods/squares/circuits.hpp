#pragma once

#include "module/src/methods/squares/means.hpp"
#include "module/src/methods/squares/symmetry.hpp"

namespace nullsat::squares {

/// Refutes an inequality by bounding each term that may be positive by a mean of negative ones, as Muirhead's and
/// Motzkin's are. One binomial fact, such as x·y·z ≥ 1, may help. Returns a step that denies the facts.
std::optional<Name> refute_by_means(const System& system, Means& means, Budget& budget);

} // namespace nullsat::squares
