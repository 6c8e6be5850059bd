#pragma once

#include "core/src/basis/residues.hpp"
#include "core/src/basis/schema/task.hpp"

namespace nullsat::algebra {

/// Multi-modular F4 with a proof that the result is the reduced basis. Throws `Error` if the proof fails.
f4::Basis<Rationals> certified_basis(const Elements<Rational>& generators, const schema::Task& task);

/// Whether the monic `candidate` is a Gröbner basis of exactly what `generators` generate. For a proof to be found,
/// both are homogeneous; or else the order is graded, and homogenising the generators adds no leads.
bool proves_basis(const f4::Basis<Rationals>& candidate, const Elements<Rational>& generators,
                  const schema::Task& task);

/// Throws `Error` unless `holds`.
void require_proof(bool holds);

} // namespace nullsat::algebra
