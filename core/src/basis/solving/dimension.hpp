#pragma once

#include "core/src/basis/quotient.hpp"
#include "core/src/basis/schema/task.hpp"

namespace nullsat::solving {

/// Of an ideal in the task's variables whose basis has these leads; -1 for the whole ring.
int dimension(const std::vector<Monomial>& leads, const schema::Task& task);

/// For an ideal of dimension 0. Throws `LimitError` if it has too many solutions.
std::unique_ptr<const algebra::Quotient> quotient_by(const f4::Skeleton& skeleton, const schema::Task& task);

} // namespace nullsat::solving
