#pragma once

#include "module/src/methods/squares/symmetry.hpp"

namespace nullsat::squares {

/// An unknown sum of squares of combinations of the basis, times a product of facts that is not negative.
struct Block {
    std::vector<Factor> factors;
    /// Their product.
    Polynomial weight;
    std::vector<Polynomial> basis;
};

/// The form of an identity: the blocks and some combination of the multiples add up to zero, once they are summed over
/// a group of symmetries.
struct Ansatz {
    std::vector<Block> blocks;
    /// Each is a monomial times an equation.
    std::vector<Summand> multiples;
};

/// For an identity whose degree is `level` above that of the facts. It has no blocks if it would repeat the level
/// below. Throws `LimitError` if it is too large. It may derive facts that the blocks suppose.
Ansatz make_ansatz(System& system, const Group& group, Exponent level, Budget& budget);

} // namespace nullsat::squares
