#pragma once

#include "module/src/contract/engine.hpp"

#include <map>

namespace nullsat {

/// Weak bounds on one variable.
struct Range {
    std::optional<Rational> least;
    std::optional<Rational> most;
};

/// What the clauses whose literals all bound one and the same variable say of it.
std::map<VariableIndex, Range> read_ranges(const ClauseSet& set);

} // namespace nullsat
