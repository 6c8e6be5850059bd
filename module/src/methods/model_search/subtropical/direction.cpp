#include "module/src/methods/model_search/subtropical/direction.hpp"

#include <algorithm>

namespace nullsat::subtropical {
namespace {

linear::Sum lead_over(const Monomial& champion, const Monomial& rival) {
    linear::Sum lead;
    for (const Power& power : lcm(champion, rival)) {
        const std::int64_t gap = std::int64_t{champion.degree(power.variable)} - rival.degree(power.variable);
        if (gap != 0) {
            lead.push_back({power.variable, gap});
        }
    }
    return lead;
}

} // namespace

DirectionSearch::DirectionSearch(std::vector<Contest> contests, std::size_t variables)
    : contests_{std::move(contests)}, direction_(variables) {
    std::erase_if(contests_, [](const Contest& contest) { return contest.rivals.empty(); });
    // Those that leave no choice come first.
    std::stable_sort(contests_.begin(), contests_.end(),
                     [](const Contest& a, const Contest& b) { return a.allies.size() < b.allies.size(); });
    restart_simplex();
}

DirectionSearch::Outcome DirectionSearch::step(Budget& budget) {
    if (!contests_.empty() && contests_.front().allies.empty()) {
        return Outcome::impossible;
    }
    budget.charge(20 + 4 * simplex_.size());
    if (!simplex_.solve(budget)) {
        return choose_next() ? Outcome::open : Outcome::impossible;
    }
    const std::vector<Rational> solution = simplex_.solution(budget);
    for (std::size_t x = 0; x < direction_.size(); ++x) {
        direction_[x] = solution[x].to_double();
    }
    for (std::size_t index = 0; index < contests_.size(); ++index) {
        const Contest& contest = contests_[index];
        auto choice = std::find_if(choices_.begin(), choices_.end(), [&](auto& it) { return it.contest == index; });
        const bool is_chosen = choice != choices_.end();
        const Monomial& ally = is_chosen ? contest.allies[choice->champion] : fastest(contest.allies, budget);
        const Monomial& rival = fastest(contest.rivals, budget);
        if (growth(ally) - growth(rival) < 0.5) {
            Choice& open = is_chosen ? *choice : choices_.emplace_back(Choice{index});
            require(open.leads.emplace_back(lead_over(contest.allies[open.champion], rival)));
            return Outcome::open;
        }
    }
    return Outcome::found;
}

void DirectionSearch::restart_simplex() {
    simplex_ = {};
    while (simplex_.size() < direction_.size()) {
        simplex_.add_column();
    }
    for (const Choice& choice : choices_) {
        for (const linear::Sum& lead : choice.leads) {
            require(lead);
        }
    }
}

void DirectionSearch::require(linear::Sum lead) {
    simplex_.assert_bound(simplex_.add_slack(std::move(lead)), linear::lower, {{1, 0}, 0});
}

bool DirectionSearch::choose_next() {
    for (; !choices_.empty(); choices_.pop_back()) {
        if (Choice& last = choices_.back(); ++last.champion < contests_[last.contest].allies.size()) {
            last.leads.clear();
            restart_simplex();
            return true;
        }
    }
    return false;
}

double DirectionSearch::growth(const Monomial& monomial) const {
    double sum = 0;
    for (const Power& power : monomial) {
        sum += power.exponent * direction_[power.variable];
    }
    return sum;
}

const Monomial& DirectionSearch::fastest(const std::vector<Monomial>& monomials, Budget& budget) const {
    budget.charge(1 + choices_.size() / 8 + monomials.size() / 4);
    const Monomial* best = &monomials.front();
    double most = growth(*best);
    for (const Monomial& monomial : monomials) {
        if (const double own = growth(monomial); own > most) {
            best = &monomial;
            most = own;
        }
    }
    return *best;
}

} // namespace nullsat::subtropical
