#pragma once

#include "core/src/f4/matrix.hpp"
#include "core/src/f4/monomial_table.hpp"
#include "core/src/f4/shapes.hpp"

namespace nullsat::f4 {

/// Symbolic preprocessing for one matrix: adds a pivot for each reducible monomial in its rows and pivots.
class Preprocessor {
public:
    Preprocessor(const Shapes& shapes, Budget& budget)
        : shapes_{&shapes}, budget_{&budget}, monomials_{shapes.packing}, multipliers_{shapes.packing} {}

    MonomialId add_monomial(const Monomial& monomial);
    // These add the multiple of an element that has the given lead.
    void add_pivot(MonomialId lead, ElementId element);
    void add_row(MonomialId lead, ElementId element);
    /// Adds a row without its lead.
    void add_tail(ElementId element);

    Matrix finish(const ReducerIndex& reducers);
    /// After `finish`.
    [[nodiscard]] const Word* monomial(Column column) const { return monomials_.at(by_column_[column]); }

private:
    static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

    struct ListLink {
        std::uint32_t support;
        std::uint32_t next; // with the same multiplier
    };

    Row expand(const Word* lead, ElementId element);
    std::uint32_t list_for(std::uint32_t support);
    void number_columns();

    const Shapes* shapes_;
    Budget* budget_;
    MonomialTable monomials_;
    MonomialTable multipliers_;
    std::vector<Word> scratch_;
    std::vector<std::uint32_t> newest_list_; // by multiplier
    std::vector<ListLink> links_;            // by list
    std::vector<Row> pivots_;                // by monomial; some have no element
    std::vector<MonomialId> by_column_;
    Matrix matrix_; // holds monomials in place of columns until they are numbered
};

} // namespace nullsat::f4
