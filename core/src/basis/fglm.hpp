#pragma once

#include "core/src/basis/schema/term_order.hpp"

#include <optional>

namespace nullsat::algebra {

/// The monomials that no lead divides: a basis of the quotient ring.
struct Staircase {
    std::vector<VariableIndex> variables;
    /// The first is 1.
    std::vector<Monomial> monomials;
};

/// The staircase of a proper ideal's reduced basis, in the variables that occur, if it is small enough for FGLM.
template <class C> std::optional<Staircase> finite_staircase(const schema::Elements<C>& basis, Budget& budget);

/// Converts a reduced basis modulo a prime to the order `target`, leaving out the variables that it eliminates.
schema::Elements<Modular> fglm(const schema::Elements<Modular>& basis, const Staircase& staircase,
                               const schema::TermOrder& target, Budget& budget);

} // namespace nullsat::algebra
