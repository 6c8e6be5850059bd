#pragma once

#include <nullsat/core/prime_field.hpp>
#include <nullsat/module/constraint.hpp>

#include <algorithm>
#include <functional>
#include <vector>

namespace nullsat {

/// The variables of the constraints that `items` stand for, once each, ascending.
template <class Items, class ConstraintOf = std::identity>
std::vector<VariableIndex> variables_in(const Items& items, ConstraintOf constraint_of = {}) {
    std::vector<VariableIndex> variables;
    for (const auto& item : items) {
        const std::vector<VariableIndex> own = constraint_of(item).polynomial().variables();
        variables.insert(variables.end(), own.begin(), own.end());
    }
    std::sort(variables.begin(), variables.end());
    variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
    return variables;
}

inline bool is_whole(const Real& value) {
    return value.is_rational() && value.rational().is_integer();
}

inline bool is_in_domain(const Real& value, const Ring& ring, VariableIndex variable) {
    if (const PrimeField* field = ring.field_of(variable)) {
        return is_whole(value) && value.sign() >= 0 && value.rational() < field->order();
    }
    return !ring.is_integer(variable) || is_whole(value);
}

/// Whether the constraint holds, with a value in its domain for each of its variables.
inline bool is_satisfied(const Constraint& constraint, const Model& model, Budget& budget) {
    if (const Ring* ring = constraint.polynomial().ring();
        ring != nullptr && (ring->has_integers() || constraint.field() != nullptr)) {
        for (const Term& term : constraint.polynomial()) {
            for (const Power& power : term.monomial) {
                if (!is_in_domain(model[power.variable], *ring, power.variable)) {
                    return false;
                }
            }
        }
    }
    return constraint.holds(model, budget);
}

} // namespace nullsat
