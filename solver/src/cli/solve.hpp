#pragma once

#include "solver/src/cli/arguments.hpp"

#include <iosfwd>

namespace nullsat::cli {

/// Runs a script, and returns the exit status. Throws `Error` for what is no reply to a command.
int run_solve(const Invocation& invocation, std::ostream& out, std::ostream& err);

} // namespace nullsat::cli
