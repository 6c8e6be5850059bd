#pragma once

#include "core/src/basis/schema/pairs.hpp"
#include "core/src/basis/schema/task.hpp"

namespace nullsat::algebra {

// These work over `Rational`, `RationalFunction`, `FieldElement` and a prime `Modular` field. No element is zero.

/// Buchberger's algorithm with the sugar strategy: the part of the reduced basis that `task` wants, by ascending lead.
template <class C> schema::Elements<C> buchberger(schema::Elements<C> generators, const schema::Task& task);

/// The same result, from what is already a Gröbner basis.
template <class C> schema::Elements<C> interreduce(schema::Elements<C> basis, const schema::Task& task);

/// Whether all of `elements` reduce to zero modulo `basis`.
template <class C>
bool all_reduce_to_zero(schema::Elements<C> elements, schema::Elements<C> basis, const schema::Task& task);

/// The same for the S-polynomials of pairs of its elements.
bool all_reduce_to_zero(std::span<const schema::Pair> critical, schema::Elements<Rational> basis,
                        const schema::Task& task);

template <class C>
schema::Element<C> remainder(const schema::Element<C>& element, schema::Elements<C> basis, const schema::Task& task);

} // namespace nullsat::algebra
