#pragma once

#include "module/src/methods/groebner/solving/variety.hpp"

namespace nullsat::groebner {

/// Those equations among some constraints that are enough, by their number, to fix all their variables.
struct Block {
    explicit Block(std::span<const Constraint> constraints);

    /// Whether it is nonlinear, and small enough to be solved.
    [[nodiscard]] bool is_worth_solving() const;
    [[nodiscard]] Variety variety() const { return {unknowns, equations}; }
    /// Without the points that the strict constraints rule out. That may leave finitely many of infinitely many.
    [[nodiscard]] Variety strict_variety() const { return {unknowns, equations, strict_product}; }

    std::vector<std::size_t> positions;
    std::vector<Polynomial> equations;
    std::vector<VariableIndex> unknowns;
    /// Some constraints on the unknowns that forbid zero, and the product of their polynomials.
    std::vector<std::size_t> strict_positions;
    Polynomial strict_product = 1;
};

// No larger system is solved or sliced.
constexpr std::size_t most_constraints = 500;
constexpr std::size_t most_unknowns = 40;

} // namespace nullsat::groebner
