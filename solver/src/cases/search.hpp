#pragma once

#include "module/src/contract/scheduler.hpp"
#include "solver/src/cases/linearisation.hpp"

namespace nullsat::cases {

/// Looks for a model in which the variables of a cover have simple values, with one linearisation for each kind of
/// cover in turn. It suits template synthesis, where products pair a multiplier with a coefficient.
class Search final : public ClauseSearch {
public:
    Search(Ring& ring, const ClauseSet& clauses, std::uint64_t seed);

    Answer run(Budget& budget) override;
    [[nodiscard]] Solution solution() const override { return linearisations_[last_]->solution(); }
    void report(Statistics& statistics) const override;

private:
    Answer run_linearisation(std::size_t index, Budget& budget);

    Ring& ring_;
    const ClauseSet& clauses_;
    std::uint64_t seed_;
    std::array<std::optional<Linearisation>, 2> linearisations_; // By preference.
    strategy::Scheduler scheduler_;
    std::size_t last_ = 0;
};

} // namespace nullsat::cases
