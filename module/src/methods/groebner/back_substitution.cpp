#include "module/src/methods/groebner/back_substitution.hpp"

namespace nullsat::groebner {

void BackSubstitution::reset(std::function<Real(VariableIndex)> free_value) {
    free_value_ = std::move(free_value);
    ++round_;
}

void BackSubstitution::store(VariableIndex variable, Real value) {
    rounds_.resize(std::max<std::size_t>(rounds_.size(), variable + std::size_t{1}));
    rounds_[variable] = round_;
    values_.set(variable, std::move(value));
}

// Stores the variable's value, or else lists the variables that must go first.
void BackSubstitution::solve(VariableIndex variable, Budget& budget) {
    const VariableIndex least = basis_.linear().least(variable);
    if (least != variable && is_known(least) && values_[least].is_rational()) {
        store(variable, values_[least].rational() + basis_.linear().difference(variable, least));
        return;
    }
    if (basis_.is_free(variable)) {
        store(variable, free_value_(variable));
        return;
    }
    Polynomial definition = basis_.definition(variable).polynomial;
    budget.charge(definition.size());
    const std::size_t waiting = pending_.size();
    for (const Term& term : definition) {
        for (const Power& power : term.monomial) {
            if (power.variable != variable && !is_known(power.variable)) {
                pending_.push_back(power.variable);
            }
        }
    }
    if (pending_.size() == waiting) {
        values_.set(variable, 0);
        store(variable, values_.value(definition.negate(), budget));
    }
}

const Real& BackSubstitution::value(VariableIndex variable, Budget& budget) {
    for (pending_.assign(1, variable); !pending_.empty();) {
        if (is_known(pending_.back())) {
            pending_.pop_back();
        } else {
            budget.charge(2);
            solve(pending_.back(), budget);
        }
    }
    return values_[variable];
}

} // namespace nullsat::groebner
