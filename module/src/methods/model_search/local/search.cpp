#include "module/src/methods/model_search/local/search.hpp"

#include "module/src/methods/model_search/local/exact.hpp"
#include "module/src/methods/model_search/local/optimiser.hpp"
#include "module/src/methods/model_search/local/walk.hpp"

#include <algorithm>

namespace nullsat::local {
namespace {

constexpr std::uint64_t steps_per_turn = 10'000;
/// What a try at an exact solution may take grows, between these, with what its method has had.
constexpr std::uint64_t least_exact_steps = 50'000;
constexpr std::uint64_t most_exact_steps = 800'000;
/// Setting up cannot pause, and a move on a larger problem is too slow to be of use.
constexpr std::size_t max_terms = 200'000;

std::size_t count_terms(const ClauseSet& set) {
    std::size_t terms = set.clauses.size();
    for (const std::optional<Constraint>& atom : set.atoms) {
        terms += atom ? atom->polynomial().size() : 0;
    }
    return terms;
}

} // namespace

struct Search::Methods {
    Methods(const ClauseSet& set, std::uint64_t seed) : problem{set}, walk{problem, seed}, optimiser{problem, seed} {}

    Problem problem;
    Walk walk;
    Optimiser optimiser;
};

Search::Search(Ring& ring, const ClauseSet& set, std::uint64_t seed, std::uint64_t patience)
    : ring_{&ring}, set_{&set}, seed_{seed}, patience_{patience} {}

Search::~Search() = default;

Answer Search::run(Budget& budget) {
    if (!methods_) {
        const std::size_t terms = count_terms(*set_);
        const auto is_empty = [](const Clause& clause) { return clause.empty(); };
        if (terms > max_terms || std::any_of(set_->clauses.begin(), set_->clauses.end(), is_empty)) {
            return Answer::unknown;
        }
        methods_ = std::make_unique<Methods>(*set_, seed_);
        walk_account_.debt.owe(8 * terms);
    }
    while (!solution_ && walk_account_.spent + descent_account_.spent < patience_) {
        budget.charge();
        take_turn(budget);
    }
    return solution_ ? Answer::sat : Answer::unknown;
}

void Search::take_turn(Budget& budget) {
    auto& [problem, walk, optimiser] = *methods_;
    const bool walking = walk_account_.spent <= descent_account_.spent;
    Account& account = walking ? walk_account_ : descent_account_;
    const std::uint64_t allowance = std::clamp(account.spent, least_exact_steps, most_exact_steps);
    Budget turn = budget.slice(steps_per_turn);
    optimiser.suggest(walk.point());
    try {
        account.debt.pay(turn);
        if (walking) {
            walk.run(turn);
            const std::vector<bool> none(walk.point().size());
            solution_ = make_exact(*ring_, *set_, problem, walk.point(), none, allowance, account.debt);
            walk.restart();
        } else {
            optimiser.run(turn);
            solution_ =
                make_exact(*ring_, *set_, problem, optimiser.point(), optimiser.settled(), allowance, account.debt);
        }
        ++roundings_;
    } catch (const BudgetExhausted&) {
        // The turn is over; the caller's next charge shows whether its own budget is too.
    }
    account.spent += turn.spent();
}

void Search::report(Statistics& statistics) const {
    if (methods_) {
        statistics["local.moves"] += methods_->walk.moves();
        statistics["local.starts"] += methods_->optimiser.starts();
        statistics["local.roundings"] += roundings_;
    }
}

} // namespace nullsat::local
