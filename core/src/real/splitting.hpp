#pragma once

#include "core/src/real/multivariate.hpp"

namespace nullsat::real {

enum class Depth : std::uint8_t { square_free, irreducible };

/// Bases with their multiplicities.
using Powers = std::vector<std::pair<Multivariate, ulong>>;

/// Factors that multiply to `p`, but for a constant. Requires that `p` is not constant.
Powers split(const Multivariate& p, Depth depth, Budget& budget);
Multivariate gcd(const Multivariate& a, const Multivariate& b, Budget& budget);

} // namespace nullsat::real
