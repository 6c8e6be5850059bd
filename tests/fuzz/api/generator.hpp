#pragma once

#include "tests/fuzz/api/trace.hpp"

namespace nullsat::fuzz {

/// Random calls on a random strategy. A seed always gives the same trace.
Trace generate_trace(unsigned seed);

} // namespace nullsat::fuzz
