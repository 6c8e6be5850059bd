#pragma once

#include "module/src/methods/model_search/repair/repair.hpp"

namespace nullsat::search {

/// Finds rational models of large, mostly linear systems by repairing its last one, in ever larger regions around
/// what is violated. A repair stands only if fewer constraints are violated after it. It never says `unsat`.
class SearchModule : public Module {
public:
    explicit SearchModule(Ring& ring) : Module{ring}, region_{*this} {}

    void report(Statistics& statistics) const override;

protected:
    void on_add(ConstraintId id, const Constraint& constraint) override;
    void on_remove(ConstraintId id) override;
    Answer on_check(Budget& budget, Effort effort) override;
    void on_suggestion(const Model& model) override;

private:
    enum class Phase : std::uint8_t { surveying, growing, repairing, applying, judging, stuck };
    /// How far the search has escalated since it last made progress.
    struct Ladder {
        std::size_t rung = 0;
        std::size_t closed_failures = 0;
        /// Whether the first rung takes all violated constraints at once.
        bool together = true;
    };

    void start_over();
    void start_region();
    void grow_region(Budget& budget);
    void run_repair(Budget& budget);
    void apply_repair(Budget& budget);
    void judge(Budget& budget);
    void escalate();
    void take_back();

    Region region_;
    Random random_{0};
    Phase phase_ = Phase::surveying;
    Ladder ladder_;
    std::vector<ConstraintId> violated_;
    std::optional<Repair> repair_;
    VariableIndex applied_ = 0;
    /// The values that the repair on trial replaced.
    std::vector<std::pair<VariableIndex, Real>> replaced_;
    std::uint64_t attempts_ = 0;
    std::uint64_t repairs_ = 0;
    std::uint64_t freed_ = 0;
};

} // namespace nullsat::search
