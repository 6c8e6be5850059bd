#pragma once

#include "core/src/text/system.hpp"
#include "solver/src/cli/gb_report.hpp"
#include "solver/src/cli/subcommand.hpp"

namespace nullsat::cli {

/// What `gb` and `solve` have in common: flags, the budget, the input, progress, statistics and errors.
class AlgebraJob {
public:
    static constexpr std::uint64_t most_threads = 256;

    void declare(CLI::App& flags);

    /// Runs `work`, and returns the exit status. `goal` ends the sentence that says that the budget ran out.
    int run(std::string_view goal, const std::function<void()>& work);

    // For `work`.
    notation::System read(const std::string& file, Ring& ring, const std::optional<Rational>& integers_modulo = {},
                          std::span<const std::string> parameters = {});
    /// Ends the progress line, which must come before any output.
    void finish() { progress_.reset(); }
    [[nodiscard]] Budget& budget() { return budget_; }
    [[nodiscard]] schema::Statistics& statistics() { return statistics_; }

    std::uint64_t threads = 1;
    bool certify = false;

private:
    double timeout_ = 0;
    bool stats_ = false;
    bool quiet_ = false;
    std::atomic<bool> interrupt_ = false;
    Budget budget_;
    schema::Statistics statistics_;
    std::optional<ProgressLine> progress_;
};

} // namespace nullsat::cli
