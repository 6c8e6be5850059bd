#include "module/src/methods/integer/branching.hpp"

namespace nullsat::integer {

Branching::Branching(Ring& ring, std::span<const Constraint> facts, std::vector<Lemma> first, proof::Log* log)
    : simplex_{ring}, first_{std::move(first)}, log_{log} {
    for (const Constraint& fact : facts) {
        facts_.push_back(simplex_.add(fact));
    }
}

std::vector<std::size_t> Branching::core() const {
    std::vector<std::size_t> positions;
    for (std::size_t position = 0; position < facts_.size(); ++position) {
        if (core_.contains(facts_[position])) {
            positions.push_back(position);
        }
    }
    return positions;
}

Clause Branching::denial(const Reasons& reasons) const {
    Clause clause;
    for (const ConstraintId id : reasons) {
        clause.push_back(-log_->book().literal(simplex_.constraint(id)));
    }
    return clause;
}

void Branching::suppose_next(Node& node) {
    node.supposed = simplex_.add(node.lemma[--node.open]);
}

// Returns whether some case is left.
bool Branching::backjump(Reasons reasons) {
    for (; !path_.empty(); path_.pop_back()) {
        Node& node = path_.back();
        simplex_.remove(node.supposed);
        if (reasons.erase(node.supposed) == 0) {
            continue;
        }
        node.reasons.merge(reasons);
        if (node.open > 0) {
            suppose_next(node);
            return true;
        }
        reasons = std::move(node.reasons);
        if (log_ != nullptr && !is_cut_off_) {
            std::ranges::transform(node.lemma, node.lemma.begin(), std::logical_not{});
            log_->lemma(node.lemma);
            log_->learn(denial(reasons));
        }
    }
    core_ = std::move(reasons);
    deepest_ *= is_cut_off_ ? 2 : 1;
    return std::exchange(is_cut_off_, false);
}

Answer Branching::run(Budget& budget) {
    for (;;) {
        const Answer answer = simplex_.check(budget, Effort::refining);
        std::vector<Lemma> lemmas = simplex_.take_lemmas();
        Reasons reasons;
        if (answer == Answer::unsat) {
            reasons.insert(simplex_.infeasible_subset().begin(), simplex_.infeasible_subset().end());
            if (log_ != nullptr) {
                log_->lemma(denial(reasons));
            }
        } else if (answer == Answer::sat || budget.exhausted() || (lemmas.empty() && path_.size() >= first_.size())) {
            return answer;
        } else if (path_.size() < deepest_) {
            ++splits_;
            const Lemma& lemma = path_.size() < first_.size() ? first_[path_.size()] : lemmas.front();
            suppose_next(path_.emplace_back(Node{lemma, lemma.size()}));
            continue;
        } else {
            is_cut_off_ = true;
            std::ranges::transform(path_, std::inserter(reasons, reasons.end()), &Node::supposed);
        }
        budget.spend(20 + 4 * reasons.size());
        if (!backjump(std::move(reasons))) {
            return Answer::unsat;
        }
    }
}

} // namespace nullsat::integer
