// The evaluator's bookkeeping: which values outlast a change of model.
#include "solver/src/model/evaluator.hpp"

namespace nullsat::model {

void Evaluator::begin_model(Tables tables) {
    fit_store();
    for (const std::uint32_t index : transient_) {
        if (index < states_.size()) {
            invalidate(index);
        }
    }
    transient_.clear();
    symbolic_ = decltype(symbolic_){};
    used_irrationals_ = 0;
    tables_ = std::move(tables);
}

void Evaluator::assign_truth(term::Ref constant, bool value) {
    const State next = value ? State::yes : State::no;
    if (state(constant) != next) {
        invalidate(constant.index());
        states_[constant.index()] = next;
    }
}

void Evaluator::watch(term::Ref formula) {
    is_watched_.resize(std::max(is_watched_.size(), 2 * store_.size()));
    is_doubted_.resize(is_watched_.size());
    for (std::vector open{formula}; !open.empty();) {
        const term::Ref next = open.back();
        open.pop_back();
        if (is_watched_[next.code()]) {
            continue;
        }
        watched_.push_back(next);
        is_watched_[next.code()] = true;
        if (store_.kind(next) == term::Kind::conjunction && !next.negated()) {
            open.insert(open.end(), store_.children(next).rbegin(), store_.children(next).rend());
        } else {
            doubt(next.index());
        }
    }
}

void Evaluator::unwatch(std::uint32_t kept) {
    for (; watched_.size() > kept; watched_.pop_back()) {
        is_watched_[watched_.back().code()] = false;
    }
}

std::vector<term::Ref> Evaluator::violated(Budget& budget) {
    for (std::size_t i = doubted_.size(); i-- > 0;) {
        if (const term::Ref formula = doubted_[i]; !is_watched_[formula.code()] || holds(formula, budget)) {
            is_doubted_[formula.code()] = false;
            doubted_[i] = doubted_.back();
            doubted_.pop_back();
        }
    }
    return doubted_;
}

void Evaluator::doubt(std::uint32_t index) {
    for (const term::Ref formula : {term::Ref::to(index), -term::Ref::to(index)}) {
        if (formula.code() < is_watched_.size() && is_watched_[formula.code()] && !is_doubted_[formula.code()]) {
            doubted_.push_back(formula);
            is_doubted_[formula.code()] = true;
        }
    }
}

void Evaluator::truncate(std::size_t size) {
    for (; first_use_.size() > size; first_use_.pop_back()) {
        const std::span<const term::Ref> children = store_.children(term::Ref::to(first_use_.size() - 1));
        for (auto child = children.rbegin(); child != children.rend(); ++child) {
            first_use_[child->index()] = uses_.back().next;
            uses_.pop_back();
        }
    }
    if (states_.size() > size) {
        states_.resize(size);
        rationals_.resize(size);
    }
}

void Evaluator::fit_store() {
    rationals_.resize(store_.size());
    states_.resize(store_.size(), State::unknown);
}

void Evaluator::change(std::uint32_t index, const Real& value) {
    invalidate(index);
    set(index, store_.sort(term::Ref::to(index)) == term::Sort::integer ? whole_part(value) : lift(value, index));
}

void Evaluator::invalidate(std::uint32_t index) {
    if (states_[index] == State::unknown) {
        return;
    }
    link_uses();
    states_[index] = State::unknown;
    stale_.assign(1, index);
    while (!stale_.empty()) {
        const std::uint32_t child = stale_.back();
        stale_.pop_back();
        doubt(child);
        for (std::uint32_t use = first_use_[child]; use != no_use; use = uses_[use].next) {
            if (std::exchange(states_[uses_[use].parent], State::unknown) != State::unknown) {
                stale_.push_back(uses_[use].parent);
            }
        }
    }
}

void Evaluator::link_uses() {
    while (first_use_.size() < states_.size()) {
        const auto parent = static_cast<std::uint32_t>(first_use_.size());
        first_use_.push_back(no_use);
        for (const term::Ref child : store_.children(term::Ref::to(parent))) {
            uses_.push_back({parent, first_use_[child.index()]});
            first_use_[child.index()] = static_cast<std::uint32_t>(uses_.size() - 1);
        }
    }
}

// Otherwise a chain that doubles a number at each link would hold memory quadratic in its length.
void Evaluator::release_long_operands(term::Ref parent) {
    constexpr std::size_t long_words = 64;
    for (const term::Ref child : store_.children(parent)) {
        if (state(child) != State::rational || rationals_[child.index()].words() < long_words ||
            store_.children(child).empty()) {
            continue;
        }
        link_uses();
        std::uint32_t use = first_use_[child.index()];
        while (use != no_use && uses_[use].parent == parent.index()) {
            use = uses_[use].next;
        }
        if (use == no_use) {
            rationals_[child.index()] = {};
            states_[child.index()] = State::released;
        }
    }
}

Polynomial Evaluator::lift(const Real& value, std::uint32_t user) {
    if (value.is_rational()) {
        return value.rational();
    }
    transient_.push_back(user);
    if (used_irrationals_ == irrationals_.size()) {
        irrationals_.fresh_variable();
    }
    point_.set(used_irrationals_, value);
    return irrationals_.at(used_irrationals_++);
}

void Evaluator::set(std::uint32_t index, Polynomial value) {
    if (value.is_constant()) {
        rationals_[index] = value.is_zero() ? Rational{} : value.leading_coefficient();
        states_[index] = State::rational;
    } else {
        symbolic_[index] = std::move(value);
        states_[index] = State::symbolic;
    }
}

} // namespace nullsat::model
