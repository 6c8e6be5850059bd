#pragma once

#include <atomic>
#include <iosfwd>
#include <optional>
#include <string>

namespace nullsat::cli {

/// The arguments of `nullsat gb`, as typed. `run_gb` checks each of them.
struct GbRequest {
    std::string file = "-"; // `-` is standard input
    std::string order = "grevlex";
    std::string algorithm = "auto";
    unsigned threads = 1;
    std::optional<std::string> ring;
    std::string module_order = "pot";
    std::optional<std::string> eliminate; // names separated by commas
    bool cofactors = false;
    bool syzygies = false;
    bool certify = false;
    std::optional<double> timeout_seconds;
    bool stats = false;
    bool progress = false; // whether `err` is a terminal
};

/// Prints the basis on `out`, and errors, progress and statistics on `err`. Returns the exit status.
int run_gb(const GbRequest& request, std::ostream& out, std::ostream& err, const std::atomic<bool>& interrupt);

} // namespace nullsat::cli
