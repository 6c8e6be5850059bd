#pragma once

#include "core/src/basis/f4/block.hpp"
#include "core/src/basis/schema/team.hpp"

namespace nullsat::f4 {

struct Echelon {
    /// The new rows of the reduced echelon form, monic, by descending lead.
    std::vector<SparseRow> rows;
    /// After exact elimination: rows of the matrix that are enough to give these, ascending.
    std::vector<std::uint32_t> sources;
};

/// Gaussian elimination modulo one prime.
class Eliminator {
public:
    /// Takes the leads of an echelon form, descending.
    using TakeLeads = std::function<void(std::span<const Column>)>;

    Eliminator(const Field& field, schema::Team& team, const Kernels& kernels = available_kernels().front());

    /// Unless `exact`, a dense matrix has random combinations of its rows reduced until they stop raising the rank.
    /// The chance of stopping early is below 2^-58. `take_leads` runs on the caller's thread, while the others finish
    /// the tails.
    Echelon echelon_form(const Matrix& matrix, const Coefficients& coefficients, bool exact, Budget& budget,
                         const TakeLeads& take_leads = {});
    /// The remainder of each row's tail modulo the pivots.
    std::vector<SparseRow> reduce_tails(const Matrix& matrix, const Coefficients& coefficients, Budget& budget);

private:
    class Run;

    Field field_;
    std::vector<Block> blocks_; // one for each thread
    schema::Team* team_;
};

} // namespace nullsat::f4
