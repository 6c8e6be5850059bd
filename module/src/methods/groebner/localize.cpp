#include "module/src/methods/groebner/localize.hpp"

#include "module/src/contract/excerpt.hpp"
#include "module/src/methods/groebner/peel.hpp"

namespace nullsat::groebner {
namespace {

// Whether two of its variables, or its only one, are marked.
bool is_between(const Polynomial& p, const std::vector<bool>& marked) {
    VariableIndex first = none;
    bool has_others = false;
    for (const Term& term : p) {
        for (const Power& power : term.monomial) {
            if (power.variable >= marked.size() || !marked[power.variable]) {
                has_others = true;
            } else if (first != none && first != power.variable) {
                return true;
            } else {
                first = power.variable;
            }
        }
    }
    return !has_others;
}

} // namespace

std::optional<std::vector<ConstraintId>> localize(std::span<const ConstraintId> subset, const Module& module,
                                                  const StateStack& states, Budget& budget) {
    std::vector<ConstraintId> nonlinear;
    std::copy_if(subset.begin(), subset.end(), std::back_inserter(nonlinear),
                 [&](ConstraintId id) { return module.constraint(id).degree() > 1; });
    if (nonlinear.empty()) {
        return std::nullopt;
    }
    const std::vector<VariableIndex> variables = variables_of(module, nonlinear);
    std::vector<bool> marked(variables.back() + std::size_t{1});
    for (const VariableIndex variable : variables) {
        marked[variable] = true;
    }
    std::vector<ConstraintId> near;
    for (Index position = 0; position < states.assumed(); ++position) {
        if (is_between(states[position].constraint->polynomial(), marked)) {
            near.push_back(states[position].id);
        }
    }
    if (!budget.spend(states.assumed() + 40 * near.size()) || 2 * near.size() > states.assumed()) {
        return std::nullopt;
    }

    Excerpt excerpt{module, near};
    Deduction deduction{excerpt.ring, {}};
    for (Index premise = 0; premise < near.size(); ++premise) {
        deduction.assume(excerpt.constraints[premise], premise, budget);
    }
    deduction.work(budget, states.degree() + 1);
    if (deduction.conflict() == nullptr) {
        return std::nullopt;
    }
    std::vector<ConstraintId> local;
    for (const Index premise : deduction.ideal().origins().premises(deduction.conflict()->origin, budget)) {
        local.push_back(near[premise]);
    }
    local = peel(std::move(local), module, budget);
    return local.size() < subset.size() ? std::optional{std::move(local)} : std::nullopt;
}

} // namespace nullsat::groebner
