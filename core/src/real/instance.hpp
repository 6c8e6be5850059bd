#pragma once

#include "core/src/real/algebraic.hpp"
#include "core/src/real/multivariate.hpp"
#include "core/src/real/roots.hpp"

#include <optional>

namespace nullsat::real {

/// A polynomial at a point, with the rational coordinates put in: a positive multiple of it, over the integers.
struct Instance {
    /// Slot 0 is the variable left free, if any. Each other slot stands for an irrational coordinate.
    Multivariate polynomial;
    /// By slot.
    std::vector<Real> coordinates;
    /// Set on a definition: its degree in slot 0, and the length of the longest chain of definitions that ends in it.
    slong degree = 0;
    unsigned depth = 0;
};

Instance instantiate(std::span<const Term> terms, std::optional<VariableIndex> free, const Model& point,
                     Budget& budget);
/// The same where every coordinate but the free one is rational; nothing otherwise.
std::optional<Univariate> instantiate_rationally(std::span<const Term> terms, VariableIndex free, const Model& point,
                                                 Budget& budget);

/// A positive multiple of `p` whose degree in `slot` is below that of `number`, and which is equal to it there.
Multivariate reduce(Multivariate p, std::size_t slot, const Algebraic& number, Budget& budget);

/// The exact sign when each slot holds its coordinate.
int sign(const Multivariate& p, std::span<const Real> coordinates, Budget& budget);

/// The signs along slot 0.
SignChart sign_chart(Instance instance, Budget& budget);

} // namespace nullsat::real
