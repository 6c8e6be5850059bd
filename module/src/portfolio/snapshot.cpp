#include "module/src/portfolio/snapshot.hpp"

namespace nullsat::portfolio {

void Snapshot::add_clause(Literal trigger, const Clause& clause) {
    raw_.clauses.push_back(clause);
    if (trigger != 0) {
        raw_.clauses.back().push_back(-trigger);
    }
}

const ClauseSet& Snapshot::clauses(Budget& budget) {
    const std::size_t required = goal_.required().size();
    for (; encoded_ < required + goal_.assumptions().size(); ++encoded_) {
        budget.charge();
        encoder_.require(0,
                         encoded_ < required ? goal_.required()[encoded_] : goal_.assumptions()[encoded_ - required]);
    }
    encoder_.flush(budget);
    if (!simplification_) {
        simplification_.emplace(std::move(raw_));
    }
    return simplification_->run(budget);
}

Solution Snapshot::lift(Solution solution, Budget& budget) const {
    return simplification_->lift(std::move(solution), budget);
}

bool Snapshot::value(const Solution& lifted, Literal input) const {
    const Literal image = encoder_.find(input);
    return image != 0 && lifted.value(image) == (image > 0);
}

Answer SnapshotEngine::run(Budget& budget) {
    if (!search_) {
        search_ = make_search_(snapshot_.clauses(budget));
    }
    if (answer_ == Answer::unknown) {
        answer_ = search_->run(budget);
    }
    if (answer_ == Answer::sat) {
        solution_ = snapshot_.lift(search_->solution(snapshot_.clauses(budget).atoms.size()), budget);
    }
    return answer_;
}

void SnapshotEngine::report(Statistics& statistics) const {
    if (search_) {
        search_->report(statistics);
    }
}

} // namespace nullsat::portfolio
