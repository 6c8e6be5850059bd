#include "solver/src/cases/search.hpp"

namespace nullsat::cases {

Search::Search(Ring& ring, const ClauseSet& clauses, std::uint64_t seed) : ring_{ring}, clauses_{clauses}, seed_{seed} {
    scheduler_.restart(100000 + 1000 * clauses.atoms.size());
    scheduler_.enrol(static_cast<std::size_t>(Preference::multipliers));
    scheduler_.enrol(static_cast<std::size_t>(Preference::frequent));
}

Answer Search::run_linearisation(std::size_t index, Budget& budget) try {
    if (!linearisations_[index]) {
        budget.charge(30 * clauses_.atoms.size());
        linearisations_[index].emplace(ring_, clauses_, choose_cover(clauses_, static_cast<Preference>(index), budget),
                                       seed_);
    }
    last_ = index;
    return linearisations_[index]->run(budget);
} catch (const BudgetExhausted&) {
    return Answer::unknown;
}

Answer Search::run(Budget& budget) {
    Answer answer = Answer::unknown;
    while (answer == Answer::unknown && !scheduler_.done() && !budget.exhausted()) {
        answer = scheduler_.take_turn(
            budget, [&](std::size_t index, Budget& slice) { return run_linearisation(index, slice); });
    }
    return answer;
}

void Search::report(Statistics& statistics) const {
    for (const std::optional<Linearisation>& linearisation : linearisations_) {
        if (linearisation) {
            linearisation->report(statistics);
        }
    }
}

} // namespace nullsat::cases
