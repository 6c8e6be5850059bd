#pragma once

#include "module/src/methods/model_search/local/descent.hpp"
#include "module/src/methods/model_search/repair/random.hpp"

namespace nullsat::local {

/// Drives the descent from random starts to points that stand a good chance of being made exact. Each approximate
/// solution is offered twice: moved off the inequalities' boundaries, and then with its coordinates snapped to simple
/// numbers one by one, which suits rigid and degenerate solutions.
class Optimiser {
public:
    Optimiser(const Landscape& problem, std::uint64_t seed);

    /// Returns with the next offer. After `BudgetExhausted` it goes on where it was.
    void run(Budget& budget);
    /// Some starts will be near `point`.
    void suggest(const Point& point) { suggestion_ = point; }

    [[nodiscard]] const Point& point() const { return descent_.state.point; }
    /// The coordinates that were snapped.
    [[nodiscard]] const std::vector<bool>& settled() const { return descent_.state.fixed; }
    [[nodiscard]] std::uint64_t starts() const { return starts_; }

private:
    enum class Phase : std::uint8_t { idle, seeking, loosening, loosened, snapping };

    void start();
    void ask_for_slack(double slack);
    void after_seeking(bool converged);
    void reweigh();
    void after_loosening(bool converged);
    void start_snapping();
    void after_snap(bool converged);
    void snap_next();

    const Landscape* problem_;
    search::Random random_;
    Descent descent_;
    Phase phase_ = Phase::idle;
    Point suggestion_;
    /// The last point at which the clauses held.
    Point solution_;
    /// Runs so far in this phase, or for the variable being snapped.
    std::size_t runs_ = 0;
    std::size_t refusals_ = 0;
    std::vector<Index> unsnapped_;
    std::uint64_t starts_ = 0;
};

} // namespace nullsat::local
