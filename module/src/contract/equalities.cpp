#include <nullsat/module/equalities.hpp>

#include <nullsat/core/prime_field.hpp>

#include <algorithm>
#include <map>

namespace nullsat {
namespace {

// Takes out of `others` the variables that must equal `first`. A model in which one differs acquits all that do.
void gather_class(Module& module, Variable first, std::vector<Variable>& others, SharedEqualities<ConstraintId>& found,
                  Budget& budget) {
    for (std::vector<Variable> suspects = others; !suspects.empty() && !budget.exhausted();) {
        const Variable other = suspects.back();
        suspects.pop_back();
        const ConstraintId apart = module.add(ne(first, other));
        const Answer answer = module.check(budget);
        if (answer == Answer::unsat) {
            found.implied.push_back({first, other, module.infeasible_subset()});
            std::erase(found.implied.back().reasons, apart);
            std::erase(others, other);
        } else if (answer == Answer::sat) {
            std::erase_if(suspects, [&](Variable x) { return module.model()[x] != module.model()[first]; });
        }
        module.remove(apart);
    }
}

} // namespace

SharedEqualities<ConstraintId> find_equalities(Module& module, std::span<const Variable> shared, Budget& budget) {
    const Model model = module.model();
    std::map<std::pair<Rational, Real>, std::vector<Variable>> by_value; // After the order of its field, or 0.
    for (const Variable x : shared) {
        if (&x.ring() != &module.ring()) {
            throw UsageError{"a shared variable is of another ring than the module"};
        }
        const PrimeField* field = x.ring().field_of(x.index());
        std::vector<Variable>& equals = by_value[{field != nullptr ? field->order() : 0, model[x]}];
        if (std::count(equals.begin(), equals.end(), x) == 0) {
            equals.push_back(x);
        }
    }
    SharedEqualities<ConstraintId> found;
    for (auto& [value, equals] : by_value) {
        for (const Variable head = equals.front(); !equals.empty();) {
            const Variable first = equals.front();
            equals.erase(equals.begin());
            gather_class(module, first, equals, found, budget);
            if (first != head) {
                found.coincident.emplace_back(head, first);
            }
        }
    }
    Budget unlimited;
    module.adopt(model, unlimited);
    return found;
}

} // namespace nullsat
