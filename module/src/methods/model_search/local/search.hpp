#pragma once

#include "core/src/support/debt.hpp"
#include "module/src/contract/engine.hpp"
#include "module/src/contract/race.hpp"

#include <array>

namespace nullsat::local {

/// Looks for a solution in floating point, by a walk and a numerical descent in turns, and then makes it exact.
/// It never says `unsat`. It gives up after `patience` steps, and at once on a very large clause set.
class Search : public Engine {
public:
    Search(Ring& ring, const ClauseSet& set, std::uint64_t seed, std::uint64_t patience = Budget::unlimited);
    ~Search() override;

    Answer run(Budget& budget) override;
    [[nodiscard]] const Model& model() override { return solution_.reals; }
    [[nodiscard]] bool value(Literal variable) const override { return solution_.value(variable); }
    void report(Statistics& statistics) const override;

private:
    struct Methods;
    enum Method : std::uint8_t { walking, descending };
    struct Account {
        std::uint64_t spent = 0;
        Debt debt;
    };

    Answer take_turn(Method method, Budget& budget);

    const Ring* ring_;
    const ClauseSet* set_;
    std::uint64_t seed_;
    std::uint64_t patience_;
    std::unique_ptr<Methods> methods_;
    Race race_{10'000, 10'000};
    std::array<Account, 2> accounts_;
    std::uint64_t roundings_ = 0;
    Solution solution_;
};

} // namespace nullsat::local
