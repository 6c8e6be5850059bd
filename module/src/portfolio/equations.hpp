#pragma once

#include "module/src/contract/engine.hpp"

#include <map>

namespace nullsat::preprocess {

/// Solves unit equations for variables where that leaves the other atoms no harder. No image has a solved variable.
std::map<VariableIndex, Polynomial> solve_equations(const ClauseSet& clauses, Budget& budget);

} // namespace nullsat::preprocess
