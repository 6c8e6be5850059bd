#pragma once

#include "core/src/basis/schema/task.hpp"

#include <nullsat/core/solve.hpp>

namespace nullsat::solving {

// The public functions, with counters that another thread may watch.

Solutions solve(const std::vector<Polynomial>& equations, const SolveOptions& options, schema::Statistics& statistics);
FieldSolutions solve(const PrimeField& field, const std::vector<FieldPolynomial>& equations,
                     const SolveOptions& options, schema::Statistics& statistics);

} // namespace nullsat::solving
