#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace CLI {
class App;
}

namespace nullsat::cli {

/// Takes the files, where `-` is standard input and the default, and returns the exit status. An `Error` that it
/// throws becomes a message and status 1, or 2 for a `UsageError`.
using Job = std::function<int(std::span<const std::string> files)>;

/// One of the program's jobs. Each is defined, with its flags, in a file of its own.
struct Subcommand {
    /// Empty for running a script.
    std::string_view word;
    std::string_view operands;
    std::size_t fewest_files;
    std::size_t most_files;
    std::string_view help;
    /// Declares the flags, and returns the job that owns their values.
    Job (*declare)(CLI::App& flags);
};

/// In the order of the help. The first runs a script.
std::span<const Subcommand* const> subcommands();

} // namespace nullsat::cli
