#pragma once

#include "module/src/methods/squares/projection.hpp"

// Facial reduction. A tight inequality has only singular Gram matrices, which no rounding would leave semidefinite, so
// the bases shrink until there is a definite one.
namespace nullsat::squares {

/// The blocks of an identity, and the equations on their Gram matrices.
struct Program {
    std::vector<Block> blocks;
    std::vector<Shape> shapes;
    std::size_t equations = 0;
};

/// Drops each basis element whose square nothing can cancel. That leaves at most half the Newton polytope.
Program make_program(std::vector<Block> blocks, Projection& projection, Budget& budget);

/// The blocks without the kernels that the solver has found at the boundary, if it has found a rational one.
std::optional<std::vector<Block>> reduce_faces(std::vector<Block> blocks, const Semidefinite& solver, Budget& budget);

} // namespace nullsat::squares
