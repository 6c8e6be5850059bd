#pragma once

#include "core/src/basis/solving/real_point.hpp"

namespace nullsat::solving {

/// The value of `element` at a point. Unless it is rational, it is kept as just that: a polynomial in such values has
/// its exact sign from the point's parametrisation, and a minimal polynomial is found only for those who ask.
Real point_value(const std::shared_ptr<RealPoint>& point, schema::Element<Rational> element, Budget& budget);

} // namespace nullsat::solving
