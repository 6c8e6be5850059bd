#pragma once

#include "solver/src/cli/arguments.hpp"

namespace nullsat::cli {

/// Writes the cube files, and lists them on `out`. Throws `Error`, and then leaves none.
void run_split(const Invocation& invocation, std::ostream& out);

} // namespace nullsat::cli
