#pragma once

#include "core/src/basis/quotient.hpp"

namespace nullsat::algebra {

/// FGLM stores a few dense matrices of this side.
constexpr std::size_t largest_fglm_staircase = 5000;

/// The reduced basis of the ring's ideal in the order `target`, without the variables that it eliminates.
template <class F> f4::Basis<F> fglm(QuotientRing<F> ring, const schema::TermOrder& target);

} // namespace nullsat::algebra
