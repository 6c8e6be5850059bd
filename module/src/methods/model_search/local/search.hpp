#pragma once

#include "core/src/support/debt.hpp"
#include "module/src/contract/clause_set.hpp"

namespace nullsat::local {

/// Looks for a solution in floating point, by a walk and a numerical descent in turns, and then makes it exact.
/// It never says `unsat`. It gives up after `patience` steps, and at once on a very large clause set.
class Search : public ClauseSearch {
public:
    Search(Ring& ring, const ClauseSet& set, std::uint64_t seed, std::uint64_t patience = Budget::unlimited);
    ~Search() override;

    Answer run(Budget& budget) override;
    [[nodiscard]] Solution solution() const override { return *solution_; }
    void report(Statistics& statistics) const override;

private:
    struct Methods;
    struct Account {
        std::uint64_t spent = 0;
        Debt debt;
    };

    void take_turn(Budget& budget);

    const Ring* ring_;
    const ClauseSet* set_;
    std::uint64_t seed_;
    std::uint64_t patience_;
    std::unique_ptr<Methods> methods_;
    Account walk_account_, descent_account_;
    std::uint64_t roundings_ = 0;
    std::optional<Solution> solution_;
};

} // namespace nullsat::local
