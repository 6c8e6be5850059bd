#pragma once

#include "core/src/basis/f4/basis.hpp"
#include "core/src/basis/f4/preprocessor.hpp"

namespace nullsat::f4 {

/// Builds matrices from the multiples of a finished basis. They serve for every field that has its skeleton.
class Macaulay {
public:
    struct Plan {
        Matrix matrix;
        /// By column, where that has no pivot.
        std::vector<Monomial> monomials;
    };

    /// No term of a matrix may have a higher degree than `degree`. `order` must outlive this.
    Macaulay(const Skeleton& skeleton, const schema::TermOrder& order, std::uint64_t degree, Budget& budget);
    Macaulay(const Macaulay&) = delete;
    Macaulay& operator=(const Macaulay&) = delete;

    /// Has one row for each of these reducible monomials, with that lead.
    [[nodiscard]] Plan with_leads(std::span<const Monomial> leads, Budget& budget) const;
    /// Its rows are in the span of its pivots if and only if these reduce all the pairs to zero.
    [[nodiscard]] Matrix with_pairs(std::span<const schema::Pair> pairs, schema::Team& team, Budget& budget) const;

private:
    Shapes shapes_;
    ReducerIndex reducers_{shapes_};
};

} // namespace nullsat::f4
