#pragma once

#include <nullsat/module/module.hpp>

namespace nullsat {

/// Some constraints of a module, copied into a ring of just their variables, in the same order. A scratch module over
/// it costs nothing for the other variables, and adds none to the user's ring.
struct Excerpt {
    Excerpt(const Module& module, std::span<const ConstraintId> ids);

    Ring ring;
    std::vector<Constraint> constraints;
};

/// The variables of some constraints, ascending.
std::vector<VariableIndex> variables_of(const Module& module, std::span<const ConstraintId> ids);

} // namespace nullsat
