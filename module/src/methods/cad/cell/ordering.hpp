#pragma once

#include "module/src/methods/cad/cell/pool.hpp"

namespace nullsat::cell {

/// Rules for the order in which variables get their values. Projection goes the other way.
enum class Ordering : std::uint8_t {
    brown,       ///< Highest degree first; then the highest term, then the most terms.
    constrained, ///< Highest degree first; then the most polynomials.
    frequent,    ///< The most polynomials first.
    reversed,    ///< `brown` backwards.
};

/// The variables of `polynomials`, the first to get a value first.
std::vector<VariableIndex> order_variables(const Pool& pool, std::span<const PolyId> polynomials, Ordering ordering);

} // namespace nullsat::cell
