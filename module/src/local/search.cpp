#include "module/src/local/search.hpp"

#include "module/src/local/exact.hpp"

#include <algorithm>

namespace nullsat::local {
namespace {

constexpr std::uint64_t steps_per_turn = 10'000;

} // namespace

Search::Search(Ring& ring, const ClauseSet& set, std::uint64_t seed)
    : ring_{&ring}, set_{&set}, problem_{set}, walk_{problem_, seed}, optimiser_{problem_, seed} {}

Answer Search::run(Budget& budget) {
    if (std::any_of(set_->clauses.begin(), set_->clauses.end(), [](const Clause& clause) { return clause.empty(); })) {
        return Answer::unknown;
    }
    while (!solution_) {
        budget.charge();
        take_turn(budget);
    }
    return Answer::sat;
}

void Search::take_turn(Budget& budget) {
    const bool walking = lead_ <= 0;
    Budget turn = budget.slice(steps_per_turn);
    try {
        if (walking) {
            walk_.run(turn);
            solution_ =
                make_exact(*ring_, *set_, problem_, walk_.point(), std::vector<bool>(walk_.point().size()), turn);
            optimiser_.suggest(walk_.point());
            walk_.restart();
        } else {
            optimiser_.run(turn);
            solution_ = make_exact(*ring_, *set_, problem_, optimiser_.point(), optimiser_.settled(), turn);
        }
        ++roundings_;
    } catch (const BudgetExhausted&) {
        optimiser_.suggest(walk_.point());
    }
    lead_ += static_cast<std::int64_t>(turn.spent()) * (walking ? 1 : -1);
}

void Search::report(Statistics& statistics) const {
    statistics["local.moves"] += walk_.moves();
    statistics["local.starts"] += optimiser_.starts();
    statistics["local.roundings"] += roundings_;
}

} // namespace nullsat::local
