#include "module/src/contract/excerpt.hpp"

#include "module/src/contract/renaming.hpp"
#include "module/src/contract/variables.hpp"

#include <algorithm>

namespace nullsat {

std::vector<VariableIndex> variables_of(const Module& module, std::span<const ConstraintId> ids) {
    return variables_in(ids, [&](ConstraintId id) -> const Constraint& { return module.constraint(id); });
}

Excerpt::Excerpt(const Module& module, std::span<const ConstraintId> ids) : ring{module.ring().order()} {
    const std::vector<VariableIndex> variables = variables_of(module, ids);
    while (ring.size() < variables.size()) {
        if (const PrimeField* field = module.ring().field_of(variables[ring.size()])) {
            ring.fresh_field_variable(field->order());
        } else {
            module.ring().is_integer(variables[ring.size()]) ? ring.fresh_integer_variable() : ring.fresh_variable();
        }
    }
    const auto image = [&](VariableIndex variable) {
        return static_cast<VariableIndex>(std::lower_bound(variables.begin(), variables.end(), variable) -
                                          variables.begin());
    };
    for (const ConstraintId id : ids) {
        const Constraint& constraint = module.constraint(id);
        constraints.emplace_back(renamed(constraint.polynomial(), ring, image), constraint.relation());
    }
}

} // namespace nullsat
