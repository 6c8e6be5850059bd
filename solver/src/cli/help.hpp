#pragma once

#include "solver/src/cli/subcommand.hpp"

#include <optional>

namespace nullsat::cli {

/// `--help`, `--man` and `--version`. The first two are made from the declared flags, so neither can fall behind.
class HelpRequest {
public:
    void declare(CLI::App& flags);
    /// What was asked for, if anything was. The help for scripts covers every subcommand.
    [[nodiscard]] std::optional<std::string> text(const Subcommand& subcommand) const;

private:
    bool help_ = false;
    bool manual_ = false;
    bool version_ = false;
};

/// `nullsat verify FILE.smt2 CERTIFICATE`.
std::string usage_line(const Subcommand& subcommand);

} // namespace nullsat::cli
