#pragma once

#include "core/src/basis/residues.hpp"
#include "core/src/basis/schema/task.hpp"

namespace nullsat::algebra {

/// The part of the reduced basis that `task` wants, over `Rationals`, a `Field` or a `WideField`. It takes the cheapest
/// route through F4, FGLM and lifting. `generators` are not empty and not zero.
template <class F>
f4::Basis<F> basis_by_f4(const F& field, Elements<typename F::Coefficient> generators, const schema::Task& task);

} // namespace nullsat::algebra
