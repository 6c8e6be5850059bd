#pragma once

#include "module/src/methods/interval/branching.hpp"

#include <nullsat/module/module.hpp>

namespace nullsat::interval {

/// Interval constraint propagation, and beyond `Effort::quick` branch and prune on problems of few variables.
class IntervalModule : public Module {
public:
    using Module::Module;

    void report(Statistics& statistics) const override;

protected:
    void on_add(ConstraintId id, const Constraint& constraint) override;
    void on_remove(ConstraintId id) override;
    Answer on_check(Budget& budget, Effort effort) override;

private:
    void drop_removed();
    void end_search();
    Answer search(Budget& budget);
    [[nodiscard]] bool is_small() const;
    Answer blame(std::span<const std::uint32_t> positions);

    /// Oldest first. The propagator holds a prefix, each member of which was propagated before the next was pushed.
    std::vector<ConstraintId> stack_;
    std::vector<std::size_t> position_by_slot_;
    std::optional<std::size_t> first_removed_;
    Propagator propagator_;
    std::optional<BranchAndPrune> search_;
    bool candidate_pending_ = false;
    std::uint64_t conflicts_ = 0;
    std::uint64_t splits_ = 0;
};

} // namespace nullsat::interval
