#pragma once

#include "core/src/support/debt.hpp"
#include "module/src/methods/interval/propagator.hpp"
#include "module/src/methods/interval/relaxation.hpp"

namespace nullsat::interval {

/// Depth-first branch and prune, which jumps back over the splits that a conflict did not use.
/// The propagator's constraints must not change while it lives.
class BranchAndPrune {
public:
    enum class Outcome : std::uint8_t {
        refuted,   ///< See `core`.
        candidate, ///< No sum is known to fail at `point`. Another run goes on.
        undecided, ///< It met a box that it can neither refute nor split.
    };

    /// The propagator must have finished without a conflict.
    explicit BranchAndPrune(Propagator& propagator);
    BranchAndPrune(const BranchAndPrune&) = delete;
    BranchAndPrune& operator=(const BranchAndPrune&) = delete;
    /// Leaves the propagator as it was found.
    ~BranchAndPrune() { propagator_->backtrack(root_); }

    /// After `BudgetExhausted` it goes on where it was.
    Outcome run(Budget& budget);

    /// Positions of sums.
    [[nodiscard]] const std::vector<std::uint32_t>& core() const { return core_; }
    /// By quantity; that of a variable is a single number.
    [[nodiscard]] const std::vector<Interval>& point() const { return point_; }
    [[nodiscard]] std::uint64_t splits() const { return splits_; }

private:
    struct Decision {
        EventIndex time;
        std::size_t refutations;
    };

    void find_open_sums();
    bool has_candidate();
    void backjump(const Conflict& conflict);
    bool split();
    void score_variables();

    Propagator* propagator_;
    const Network* network_;
    const Box* box_;
    EventIndex root_;
    Relaxation relaxation_;
    std::vector<Decision> decisions_;
    std::vector<Conflict> refutations_;
    std::vector<std::uint32_t> open_;
    std::vector<Interval> point_;
    /// By sum: how often it was in a recent conflict.
    std::vector<double> activity_;
    std::vector<double> scores_;
    std::vector<std::uint32_t> core_;
    std::optional<Outcome> outcome_;
    bool sampled_ = false;
    Debt debt_;
    std::uint64_t splits_ = 0;
};

} // namespace nullsat::interval
