#pragma once

#include "solver/src/smtlib/options.hpp"

#include <vector>

namespace nullsat::cli {

/// One of the program's jobs.
struct Subcommand {
    /// Empty for solving.
    std::string_view word;
    smtlib::Use use;
    std::string_view operands;
    std::size_t fewest_files;
    std::size_t most_files;
    std::string_view help;
};

/// A short flag of Z3 or cvc5. One that ends in a colon takes its value behind it.
struct ShortFlag {
    std::string_view spelling;
    /// As a long flag; empty if it changes nothing here.
    std::string_view flag;
};

struct Invocation {
    const Subcommand* subcommand = nullptr;
    smtlib::Options options;
    /// `-` is standard input, which is also the default.
    std::vector<std::string> files;
};

std::span<const Subcommand> subcommands();
std::span<const ShortFlag> short_flags();

/// Reads the arguments after the program's name. Throws `UsageError`.
Invocation parse_arguments(std::span<const std::string_view> arguments);

} // namespace nullsat::cli
