#pragma once

#include "core/src/basis/f4/trace.hpp"
#include "core/src/basis/schema/task.hpp"

namespace nullsat::f4 {

/// The part of the reduced basis that `task` wants, by ascending lead. `generators` are not empty and not zero, and
/// their modulus is a prime below `prime_bound`. A run that fills in `trace` uses exact linear algebra.
schema::Elements<Modular> reduced_basis(const schema::Elements<Modular>& generators, const schema::Task& task,
                                        Trace* trace = nullptr);

} // namespace nullsat::f4
