#pragma once

#include "module/src/local/optimiser.hpp"
#include "module/src/local/walk.hpp"

namespace nullsat::local {

/// Looks for a solution in floating point, by a walk and a numerical descent in turns, and then makes it exact.
/// It never says `unsat`.
class Search : public ClauseSearch {
public:
    Search(Ring& ring, const ClauseSet& set, std::uint64_t seed);

    Answer run(Budget& budget) override;
    [[nodiscard]] Solution solution() const override { return *solution_; }
    void report(Statistics& statistics) const override;

private:
    void take_turn(Budget& budget);

    const Ring* ring_;
    const ClauseSet* set_;
    Problem problem_;
    Walk walk_;
    Optimiser optimiser_;
    /// The steps that the walk has had, less those of the descent.
    std::int64_t lead_ = 0;
    std::uint64_t roundings_ = 0;
    std::optional<Solution> solution_;
};

} // namespace nullsat::local
