#include "module/src/methods/model_search/local/tally.hpp"

namespace nullsat::local {

Tally::Tally(const Landscape& problem)
    : uses_(problem.functions.size()), signs_(problem.functions.size()), clauses_(problem.clauses.size()) {
    for (Index clause = 0; clause < clauses_.size(); ++clause) {
        for (const Condition& condition : problem.clauses[clause].conditions) {
            uses_[condition.function].push_back({clause, condition.relation});
            clauses_[clause].support += int{allows(condition.relation, 0)};
        }
        relist(clause);
    }
}

void Tally::commit(Index function, int sign) {
    if (sign != signs_[function]) {
        suppose(function, sign);
        for (const Use& use : uses_[function]) {
            relist(use.clause);
        }
    }
}

void Tally::set_weight(Index clause, std::int64_t weight) {
    const std::int64_t old = std::exchange(clauses_[clause].weight, weight);
    cost_ += holds(clause) ? 0 : weight - old;
}

void Tally::relist(Index clause) {
    Index& position = clauses_[clause].position;
    if (!holds(clause) && position == unlisted) {
        position = static_cast<Index>(falsified_.size());
        falsified_.push_back(clause);
    } else if (holds(clause) && position != unlisted) {
        falsified_[position] = falsified_.back();
        clauses_[falsified_.back()].position = position;
        falsified_.pop_back();
        position = unlisted;
    }
}

} // namespace nullsat::local
