#include "module/src/groebner/excerpt.hpp"

#include "module/src/certificate/renaming.hpp"

#include <algorithm>

namespace nullsat::groebner {

std::vector<VariableIndex> variables_of(const Module& module, std::span<const ConstraintId> ids) {
    std::vector<VariableIndex> variables;
    for (const ConstraintId id : ids) {
        const std::vector<VariableIndex> own = module.constraint(id).polynomial().variables();
        variables.insert(variables.end(), own.begin(), own.end());
    }
    std::sort(variables.begin(), variables.end());
    variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
    return variables;
}

Excerpt::Excerpt(const Module& module, std::span<const ConstraintId> ids) : ring{module.ring().order()} {
    const std::vector<VariableIndex> variables = variables_of(module, ids);
    while (ring.size() < variables.size()) {
        ring.fresh_variable();
    }
    const auto image = [&](VariableIndex variable) {
        return static_cast<VariableIndex>(std::lower_bound(variables.begin(), variables.end(), variable) -
                                          variables.begin());
    };
    for (const ConstraintId id : ids) {
        const Constraint& constraint = module.constraint(id);
        constraints.emplace_back(certificate::renamed(constraint.polynomial(), ring, image), constraint.relation());
    }
}

} // namespace nullsat::groebner
