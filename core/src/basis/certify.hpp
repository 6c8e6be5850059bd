#pragma once

#include "core/src/basis/schema/task.hpp"

namespace nullsat::algebra {

/// Multi-modular F4 with a proof that the result is the reduced basis. Throws `Error` if the proof fails.
schema::Elements<Rational> certified_basis(const schema::Elements<Rational>& generators, const schema::Task& task);

/// Whether `candidate` is a Gröbner basis of exactly what the homogeneous `generators` generate. `candidate` is
/// homogeneous, by ascending lead.
bool proves_basis(const schema::Elements<Rational>& candidate, const schema::Elements<Rational>& generators,
                  const schema::Task& task);

/// Throws `Error` unless `holds`.
void require_proof(bool holds);

} // namespace nullsat::algebra
