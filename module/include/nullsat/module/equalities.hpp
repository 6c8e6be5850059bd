#pragma once

#include <nullsat/module/module.hpp>

namespace nullsat {

/// What another theory must know of the variables that it shares with a module. `Reason` names a constraint.
template <class Reason> struct SharedEqualities {
    struct Implied {
        Variable left;
        Variable right;
        std::vector<Reason> reasons;
    };

    /// They hold in every model. Each joins two classes, so those that follow by transitivity are left out.
    std::vector<Implied> implied;
    /// They join the classes that have the same value in the model, though that was not shown to be forced.
    std::vector<std::pair<Variable, Variable>> coincident;
};

/// After `sat`. It adds to the module and checks, and leaves it with the same constraints and model, though with no
/// propagations or lemmas. What the budget leaves undecided counts as coincident.
SharedEqualities<ConstraintId> find_equalities(Module& module, std::span<const Variable> shared, Budget& budget);

} // namespace nullsat
