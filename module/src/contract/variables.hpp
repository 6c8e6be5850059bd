#pragma once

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

} // namespace nullsat
