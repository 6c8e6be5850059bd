#pragma once

#include "core/src/basis/quotient.hpp"
#include "core/src/basis/schema/task.hpp"

namespace nullsat::solving {

// These work over a `Field` or a `WideField`, and are exact. Polynomials are integers, constant first.

/// The monic minimal polynomial of a variable in the quotient ring, by Wiedemann's algorithm.
template <class F> std::vector<Rational> eliminant(algebra::QuotientRing<F>& ring, VariableIndex variable);

/// The dimension of the quotient ring, once each variable is also a root of its own polynomial. If these are the
/// square-free parts of the eliminants, that is the number of distinct solutions (Seidenberg).
template <class F>
std::size_t dimension_with(const std::vector<std::vector<Rational>>& polynomials, const f4::Basis<F>& basis,
                           algebra::QuotientRing<F>& ring, const schema::Task& task);

} // namespace nullsat::solving
