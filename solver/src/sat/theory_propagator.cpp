#include "solver/src/sat/theory_propagator.hpp"

#if NULLSAT_PROPAGATOR

namespace nullsat::sat {

TheoryPropagator::TheoryPropagator(Host& host, const Relevancy& relevancy) : host_{host}, relevancy_{relevancy} {
    are_reasons_forgettable = true;
}

// No exception may cross a callback.
template <class Action> void TheoryPropagator::guarded(Action action) noexcept {
    try {
        if (!failure_) {
            action();
        }
    } catch (...) {
        failure_ = std::current_exception();
    }
}

void TheoryPropagator::observe(Literal variable) {
    variables_.resize(std::max(variables_.size(), variable_of(variable) + 1));
    variables_[variable_of(variable)].observed = true;
}

void TheoryPropagator::begin(Budget& budget) {
    budget_ = &budget;
    unchecked_ = true;
}

std::vector<Clause> TheoryPropagator::end() {
    budget_ = nullptr;
    propagations_.clear();
    conflict_.clear();
    if (failure_) {
        std::rethrow_exception(failure_);
    }
    return std::exchange(lemmas_, {});
}

void TheoryPropagator::notify_assignment(const std::vector<int>& literals) {
    guarded([&] {
        for (const Literal literal : literals) {
            trail_.push_back(literal);
            variables_[variable_of(literal)].assigned = literal;
            // A literal that no clause has cannot be needed, and would only constrain the theory.
            if (relevancy_.occurs(literal)) {
                host_.assign(literal);
                unchecked_ = true;
            }
        }
        if (budget_ != nullptr) {
            budget_->spend(3 * literals.size());
        }
    });
}

void TheoryPropagator::notify_new_decision_level() {
    guarded([&] {
        level_starts_.push_back(trail_.size());
        host_.open_level();
    });
}

void TheoryPropagator::notify_backtrack(std::size_t level) {
    guarded([&] {
        if (level >= level_starts_.size()) {
            return;
        }
        for (; trail_.size() > level_starts_[level]; trail_.pop_back()) {
            variables_[variable_of(trail_.back())].assigned = 0;
        }
        level_starts_.resize(level);
        host_.backtrack(level);
        propagations_.clear();
    });
}

void TheoryPropagator::check() {
    budget_->spend(8);
    if (host_.check(*budget_, Effort::quick) == Answer::unsat) {
        conflict_ = host_.conflict_clause();
        budget_->spend(100 + 4 * conflict_.size());
        return;
    }
    propagations_ = host_.take_propagations();
    for (Clause& lemma : host_.take_lemmas()) {
        lemmas_.push_back(std::move(lemma));
    }
}

Literal TheoryPropagator::next_propagation() {
    while (!propagations_.empty() && conflict_.empty()) {
        Clause reason = std::move(propagations_.back());
        propagations_.pop_back();
        const Literal literal = reason.front();
        if (variable_of(literal) >= variables_.size() || !variables_[variable_of(literal)].observed) {
            continue;
        }
        Variable& variable = variables_[variable_of(literal)];
        if (variable.assigned == -literal || (variable.assigned == 0 && reason.size() == 1)) {
            conflict_ = std::move(reason);
        } else if (variable.assigned == 0) {
            variable.reason = std::move(reason);
            return literal;
        }
    }
    return 0;
}

int TheoryPropagator::cb_propagate() {
    Literal literal = 0;
    guarded([&] {
        literal = next_propagation();
        if (literal == 0 && conflict_.empty() && budget_ != nullptr && std::exchange(unchecked_, false)) {
            check();
            literal = next_propagation();
        }
    });
    return literal;
}

Literal TheoryPropagator::next_literal(const Clause& clause) {
    if (given_ < clause.size()) {
        return clause[given_++];
    }
    given_ = 0;
    return 0;
}

int TheoryPropagator::cb_add_reason_clause_lit(int literal) {
    return next_literal(variables_[variable_of(literal)].reason);
}

bool TheoryPropagator::cb_has_external_clause(bool& forgettable) {
    forgettable = true;
    return !conflict_.empty();
}

int TheoryPropagator::cb_add_external_clause_lit() {
    const Literal literal = next_literal(conflict_);
    if (literal == 0) {
        conflict_.clear();
        unchecked_ = true;
    }
    return literal;
}

} // namespace nullsat::sat

#endif
