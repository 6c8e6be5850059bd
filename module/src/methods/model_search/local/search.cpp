#include "module/src/methods/model_search/local/search.hpp"

#include "module/src/methods/model_search/local/exact.hpp"
#include "module/src/methods/model_search/local/optimiser.hpp"
#include "module/src/methods/model_search/local/walk.hpp"

#include <algorithm>

namespace nullsat::local {
namespace {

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

    Landscape problem;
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
        accounts_[walking].debt.owe(8 * terms);
        race_.enter(walking);
        race_.enter(descending, std::ranges::none_of(methods_->problem.unknowns, &Unknown::is_integer) ? 1 : 0);
    }
    return race_.run(budget,
                     [&](std::size_t method, Budget& turn) { return take_turn(static_cast<Method>(method), turn); });
}

Answer Search::take_turn(Method method, Budget& turn) {
    auto& [problem, walk, optimiser] = *methods_;
    Account& account = accounts_[method];
    if (2 * account.spent >= patience_) {
        return Answer::unknown;
    }
    const std::uint64_t allowance = std::clamp(account.spent, least_exact_steps, most_exact_steps);
    account.spent += turn.remaining();
    optimiser.suggest(walk.point());
    std::optional<Solution> found;
    for (; !found; ++roundings_) {
        account.debt.pay(turn);
        if (method == walking) {
            walk.run(turn);
            const std::vector<bool> none(walk.point().size());
            found = make_exact(*ring_, *set_, problem, walk.point(), none, allowance, account.debt);
            walk.restart();
        } else {
            optimiser.run(turn);
            found = make_exact(*ring_, *set_, problem, optimiser.point(), optimiser.settled(), allowance, account.debt);
        }
    }
    solution_ = std::move(*found);
    return Answer::sat;
}

void Search::report(Statistics& statistics) const {
    if (methods_) {
        statistics["local.moves"] += methods_->walk.moves();
        statistics["local.starts"] += methods_->optimiser.starts();
        statistics["local.roundings"] += roundings_;
    }
}

} // namespace nullsat::local
