#pragma once

#include "core/src/basis/f4/block.hpp"
#include "core/src/basis/schema/team.hpp"

namespace nullsat::f4 {

/// Gaussian elimination modulo one prime.
class Eliminator {
public:
    Eliminator(const Field& field, schema::Team& team);

    /// Unless `exact`, a dense matrix has random combinations of its rows reduced until they stop raising the rank.
    /// The chance of stopping early is below 2^-58. `take_leads` runs on the caller's thread, while the others finish
    /// the tails.
    Echelon<Residue> echelon_form(const Matrix& matrix, const Tails<Residue>& coefficients, bool exact, Budget& budget,
                                  const TakeLeads& take_leads = {});
    /// The remainder of each row's tail modulo the pivots.
    std::vector<SparseRow<Residue>> reduce_tails(const Matrix& matrix, const Tails<Residue>& coefficients,
                                                 Budget& budget);

private:
    class Run;

    Field field_;
    std::vector<Block> blocks_; // one for each thread
    schema::Team* team_;
};

} // namespace nullsat::f4
