#pragma once

#include "solver/src/cli/arguments.hpp"

// Both are made from the tables of options, so neither can fall behind.
namespace nullsat::cli {

/// The help for one subcommand; that for solving covers them all.
std::string help_text(const Subcommand& subcommand);
/// In roff.
std::string manual_page();

} // namespace nullsat::cli
