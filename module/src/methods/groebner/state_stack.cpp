#include "module/src/methods/groebner/state_stack.hpp"

#include "core/src/polynomial/operations.hpp"

namespace nullsat::groebner {

void StateStack::add(ConstraintId id, const Constraint& constraint) {
    positions_.resize(std::max<std::size_t>(positions_.size(), id.slot + 1));
    positions_[id.slot] = static_cast<Index>(entries_.size() + arrivals_.size());
    arrivals_.push_back({id, &constraint});
}

void StateStack::remove(ConstraintId id) {
    const Index position = positions_[id.slot];
    if (position < entries_.size()) {
        entries_[position].constraint = nullptr;
        damaged_ = std::min(damaged_, position);
    } else {
        positions_[arrivals_.back().id.slot] = position;
        arrivals_[position - entries_.size()] = arrivals_.back();
        arrivals_.pop_back();
    }
}

void StateStack::distrust_top() {
    if (open_ > 0) {
        damaged_ = std::min(damaged_, states_[open_ - 1].begin);
    }
}

void StateStack::synchronize() {
    deduction_.close_probe();
    if (damaged_ != none) {
        pop_damaged();
    }
    plan(arrivals_);
    arrivals_.clear();
}

// Filtering the basis by origin would not do: an equation that once reduced to zero may now be needed.
void StateStack::pop_damaged() {
    Index begin = 0;
    std::uint64_t lost = 0;
    for (; !states_.empty() && states_.back().end > damaged_; states_.pop_back()) {
        begin = states_.back().begin;
        lost = std::max(lost, states_.back().spent);
        if (open_ == states_.size()) {
            deduction_.ideal().trail().pop();
            --open_;
        }
    }
    if (open_ > 0) {
        states_[open_ - 1].owed = std::max(states_[open_ - 1].owed, lost);
    }
    std::vector<Entry> survivors;
    std::copy_if(entries_.begin() + begin, entries_.end(), std::back_inserter(survivors),
                 [](const Entry& entry) { return entry.constraint != nullptr; });
    entries_.resize(begin);

    // Those below the removed one are likely to go next, newest first. States of geometrically falling sizes make that
    // cost a logarithm each.
    std::span<const Entry> rest = survivors;
    for (std::size_t older = std::exchange(damaged_, none) - begin; older > 0;) {
        const std::size_t size = older <= 8 ? older : older - older / 4;
        plan(rest.first(size));
        rest = rest.subspan(size);
        older -= size;
    }
    plan(rest);
}

// Equations go below the inequalities that came with them, so that removing one of those spares the basis.
void StateStack::plan(std::span<const Entry> entries) {
    for (const bool equations : {true, false}) {
        const auto begin = static_cast<Index>(entries_.size());
        for (const Entry& entry : entries) {
            if ((entry.constraint->relation() == Relation::eq) == equations) {
                positions_[entry.id.slot] = static_cast<Index>(entries_.size());
                entries_.push_back(entry);
            }
        }
        if (entries_.size() > begin) {
            states_.push_back({begin, begin, static_cast<Index>(entries_.size())});
        }
    }
}

bool StateStack::take_in(State& state, Budget& budget) {
    while (state.assumed < state.end && deduction_.conflict() == nullptr) {
        if (constexpr Index ahead = 8; state.assumed + ahead < state.end) {
            for (const Term& term : entries_[state.assumed + ahead].constraint->polynomial()) {
                if (term.monomial.degree() == 1) {
                    deduction_.ideal().basis().linear().prefetch(term.monomial[0].variable);
                }
            }
        }
        const Constraint& constraint = *entries_[state.assumed].constraint;
        deduction_.assume(constraint, state.assumed, budget);
        ++state.assumed;
        work_ += 2 * constraint.polynomial().size();
        state.weight += weight(constraint.polynomial());
        state.degree = std::max(state.degree, constraint.degree());
        if (!budget.spend()) {
            return false;
        }
    }
    return true;
}

// Works until the state has had `allowance` steps in all. Returns false if the budget ran out first.
bool StateStack::work_on(State& state, std::uint64_t allowance, Exponent degree, Budget& budget) {
    if (state.spent >= allowance) {
        return true;
    }
    Budget share = budget.slice(allowance - state.spent);
    const bool is_done = deduction_.work(share, degree);
    state.spent += share.spent();
    work_ += share.spent();
    return is_done || !budget.exhausted();
}

bool StateStack::absorb(Budget& budget, Effort effort) {
    const bool is_quick = effort == Effort::quick;
    for (;;) {
        if (open_ > 0) {
            State& state = states_[open_ - 1];
            if (!take_in(state, budget)) {
                return false;
            }
            const std::uint64_t allowance = is_quick ? 500 + 50 * state.weight : 4000 + 200 * state.weight;
            if (!work_on(state, allowance, is_quick ? 0 : state.degree + 1, budget) ||
                (!is_quick && open_ < states_.size() && !work_on(state, state.owed, Monomial::max_degree, budget))) {
                return false;
            }
            state.mark = deduction_.ideal().basis().mark();
        }
        if (open_ == states_.size() || deduction_.conflict() != nullptr) {
            return true;
        }
        deduction_.ideal().trail().push();
        states_[open_].degree = degree();
        ++open_;
    }
}

bool StateStack::saturate(Budget& budget) {
    return open_ == 0 || work_on(states_[open_ - 1], Budget::unlimited, Monomial::max_degree, budget);
}

std::vector<ConstraintId> StateStack::ids(std::span<const Index> positions) const {
    std::vector<ConstraintId> ids;
    ids.reserve(positions.size());
    for (const Index position : positions) {
        ids.push_back(entries_[position].id);
    }
    return ids;
}

std::span<const StateStack::Entry> StateStack::added(std::size_t state) const {
    return {entries_.begin() + states_[state].begin, entries_.begin() + states_[state].end};
}

std::vector<Polynomial> StateStack::basis(std::size_t state) const {
    const Basis<Rational>& basis = deduction_.ideal().basis();
    return basis.contents(state + 1 == open_ ? basis.mark() : states_[state].mark);
}

} // namespace nullsat::groebner
