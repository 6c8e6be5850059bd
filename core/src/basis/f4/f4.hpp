#pragma once

#include "core/src/basis/f4/basis.hpp"
#include "core/src/basis/f4/trace.hpp"
#include "core/src/basis/f4/wide_field.hpp"
#include "core/src/basis/schema/task.hpp"

namespace nullsat::f4 {

/// The part of the reduced basis that `task` wants, over a `Field` or a `WideField`. `generators` are not empty and not
/// zero. A run that fills in `trace`, which only a `Field` can, uses exact linear algebra.
template <class F>
Basis<F> reduced_basis(const F& field, const schema::Elements<typename F::Coefficient>& generators,
                       const schema::Task& task, Trace* trace = nullptr);

} // namespace nullsat::f4
