#pragma once

#include <nullsat/core/polynomial.hpp>

namespace nullsat::groebner {

/// The variable of this index, which may lie past the ring's end. That is how a probe gets a variable of its own
/// without adding one to the host's ring.
inline Polynomial variable_at(const Ring* ring, VariableIndex index) {
    return Polynomial::from_sorted(ring, {{1, Monomial{index}}});
}

/// The sum of one or more terms that may hold such a variable.
inline Polynomial sum_of(const Ring* ring, std::span<const Term> terms) {
    const std::size_t half = terms.size() / 2;
    return half == 0 ? Polynomial::from_sorted(ring, {terms.front()})
                     : sum_of(ring, terms.first(half)) + sum_of(ring, terms.subspan(half));
}

} // namespace nullsat::groebner
