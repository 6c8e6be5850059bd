#pragma once

#include <span>
#include <string>

namespace nullsat::cli {

/// Does what the program's arguments ask, and returns the exit status. The first is its name. Throws `Error`.
int run_arguments(std::span<const std::string> arguments);

} // namespace nullsat::cli
