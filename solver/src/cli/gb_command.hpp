#pragma once

#include "solver/src/cli/algebra_job.hpp"

namespace nullsat::cli {

/// The arguments of `nullsat gb`, as typed. `run_gb` checks each of them.
struct GbRequest {
    std::string file = "-"; // `-` is standard input
    std::string order = "grevlex";
    std::string algorithm = "auto";
    std::optional<std::string> ring;
    std::string module_order = "pot";
    // Names, separated by commas.
    std::optional<std::string> eliminate;
    std::optional<std::string> parameters;
    bool cofactors = false;
    bool syzygies = false;

    /// Whether one of msolve's flags was given. The rest are those.
    bool as_msolve = false;
    std::optional<std::string> output;
    std::uint64_t first_block = 0;
    bool leads_only = false;
};

/// The work of a job that prints a basis.
void run_gb(const GbRequest& request, AlgebraJob& job);

} // namespace nullsat::cli
