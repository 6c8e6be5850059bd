#pragma once

#include "core/src/basis/schema/task.hpp"

namespace nullsat::algebra {

// These pick the coefficient domain and the engine. Coefficients are canonical in the domain of `options`, and no
// generator is zero. `ring` may be null if every term is constant.

/// The part of the reduced basis that `task` wants, by ascending lead.
schema::Elements<Rational> reduced_basis(schema::Elements<Rational> generators, const Ring* ring,
                                         const BasisOptions& options, const schema::Task& task);

schema::Element<Rational> reduce(const schema::Element<Rational>& element, schema::Elements<Rational> basis,
                                 const BasisOptions& options, const schema::Task& task);

} // namespace nullsat::algebra
