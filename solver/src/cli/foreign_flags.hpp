#pragma once

#include "solver/src/cli/subcommand.hpp"

#include <vector>

namespace nullsat::cli {

/// Whether `--name` is one of `flags`, or another solver's name for one.
bool takes_flag(const CLI::App& flags, std::string_view name);

/// `arguments` with Z3's and cvc5's spellings replaced by the flags that they stand for. Throws `UsageError` for a flag
/// that lacks its value.
std::vector<std::string> in_own_spelling(std::span<const std::string> arguments, const CLI::App& flags);

} // namespace nullsat::cli
