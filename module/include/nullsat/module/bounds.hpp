#pragma once

#include <nullsat/module/module.hpp>

namespace nullsat {

/// The tightest bounds on a variable, each with the constraint that sets it. `Reason` names a constraint.
template <class Reason> struct VariableBounds {
    struct Bound {
        Rational value;
        /// Never for an integer, whose bounds are rounded.
        bool is_strict;
        Reason reason;
    };

    std::optional<Bound> lower;
    std::optional<Bound> upper;
};

/// What those of the module's present constraints say that are linear in `x` alone. It needs no check, and takes one
/// pass over the constraints. A variable in a field has no bounds.
VariableBounds<ConstraintId> find_bounds(const Module& module, Variable x);

} // namespace nullsat
