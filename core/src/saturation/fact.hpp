#pragma once

#include "core/src/saturation/origin.hpp"

#include <nullsat/core/prime_field.hpp>

#include <functional>
#include <span>

namespace nullsat::groebner {

/// A polynomial, and the premises from which it was derived.
template <class C> struct BasicFact {
    BasicPolynomial<C> polynomial;
    Origin origin;
};

/// `factor * shift` times the fact that `origin` names.
template <class C> struct Multiple {
    Origin origin;
    C factor;
    Monomial shift;
};

/// Hears of every derived fact, with the multiples whose sum it is. The first is the fact that was rewritten.
/// While there is a journal, each fact has an origin of its own.
template <class C> using Journal = std::function<void(const BasicFact<C>&, std::span<const Multiple<C>>)>;

/// The steps that one multiplication and addition take, when the operands have `words` words together.
inline std::uint64_t operation_cost(std::uint64_t words) {
    return words <= 2 ? 2 : 8 + 7 * words + words * words / 32;
}

} // namespace nullsat::groebner
