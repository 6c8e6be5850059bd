#pragma once

#include "core/src/basis/f4/block.hpp"

namespace nullsat::f4 {

/// The vectors that a matrix's pivots annihilate, modulo one prime. This is `Block::reduce`, transposed.
class NullSpace {
public:
    /// `matrix` and `tails` must outlive it.
    NullSpace(const Field& field, const Matrix& matrix, const Tails<Residue>& tails)
        : field_{field}, pivots_{plan_steps(matrix.pivots, matrix, tails)}, rows_{plan_steps(matrix.rows, matrix,
                                                                                             tails)} {}

    /// Gives each lane the vector that is 1 at one of `units`, which ascend, and 0 at all other columns without a
    /// pivot. Returns whether the other rows annihilate them too. `vectors` has an entry for each column.
    bool solve(std::span<const Column> units, std::span<Lanes> vectors, Budget& budget) const;

private:
    template <class SumOf>
    void add_step(std::span<const Step> steps, std::size_t position, const Lanes* vectors, SumOf sum_of,
                  Budget& budget) const;

    Field field_;
    std::vector<Step> pivots_;
    std::vector<Step> rows_;
};

} // namespace nullsat::f4
