#pragma once

#include "core/src/real/univariate.hpp"

namespace nullsat::real {

/// One interval for each root between 0 and 2 to the `exponent`, ascending, of a square-free polynomial without
/// rational roots.
std::vector<Dyadic> isolate_below(const fmpz_poly_struct* p, slong exponent, Budget& budget);

} // namespace nullsat::real
