#pragma once

#include "tests/fuzz/api/trace.hpp"

namespace nullsat::fuzz {

/// Makes the trace's calls, checks all that comes back, and checks that a second run repeats the first step for step.
/// Throws `Fault`, or whatever the library should not have thrown.
void play(const Trace& trace);

} // namespace nullsat::fuzz
