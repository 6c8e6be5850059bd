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
