#pragma once

#include <nullsat/core/rational.hpp>

namespace nullsat {

/// For a natural number. Exact below 2^64, and with no known exception above.
bool is_prime(const Rational& number);

} // namespace nullsat
