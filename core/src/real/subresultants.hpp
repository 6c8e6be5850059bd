#pragma once

#include "core/src/real/multivariate.hpp"

namespace nullsat::real {

/// The remainder of `a`, times `b`'s leading coefficient to the deg a - deg b + 1, on division by `b`.
Nested pseudo_remainder(Nested a, const Nested& b, Budget& budget);
/// Sylvester's resultant. Both degrees must be positive.
Multivariate resultant(Nested a, Nested b, Budget& budget);

} // namespace nullsat::real
