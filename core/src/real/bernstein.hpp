#pragma once

#include "core/src/real/univariate.hpp"

namespace nullsat::real {

/// One interval for each real root, ascending, of a square-free polynomial without rational roots. It rounds its
/// numbers, where those of `isolate` grow by the degree with each halving, and so reaches degrees in the thousands.
std::vector<Dyadic> isolate_rounding(const fmpz_poly_struct* p, Budget& budget);

} // namespace nullsat::real
