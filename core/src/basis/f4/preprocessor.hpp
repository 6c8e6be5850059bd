#pragma once

#include "core/src/basis/f4/matrix.hpp"
#include "core/src/basis/f4/monomial_table.hpp"
#include "core/src/basis/f4/shapes.hpp"
#include "core/src/basis/schema/team.hpp"

namespace nullsat::f4 {

/// Symbolic preprocessing for one matrix: adds a pivot for each reducible monomial in its rows and pivots.
class Preprocessor {
public:
    Preprocessor(const Shapes& shapes, schema::Team& team, Budget& budget)
        : shapes_{&shapes}, team_{&team}, budget_{&budget}, monomials_{shapes.packing}, multipliers_{shapes.packing} {}

    MonomialId add_monomial(const Monomial& monomial);
    /// Adds the multiple of an element that has the given lead.
    void add_row(MonomialId lead, ElementId element);
    /// Adds a row without its lead.
    void add_tail(ElementId element);
    /// Those with one lcm must be next to each other.
    void add_pairs(std::span<const schema::Pair> selected);

    Matrix finish(const ReducerIndex& reducers);
    // After `finish`.
    [[nodiscard]] const Word* monomial(Column column) const { return monomials_.at(by_column_[column]); }
    void append_monomial(Column column, std::vector<Word>& words) const {
        words.insert(words.end(), monomial(column), monomial(column) + shapes_->packing.words());
    }

private:
    static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

    struct ListLink {
        MonomialId multiplier;
        std::uint32_t support;
        std::uint32_t next; // with the same multiplier
    };
    /// A part of a list that is still to be multiplied out.
    struct Gap {
        std::uint32_t list;
        std::uint32_t begin;
        std::uint32_t end;
        bool filled = false;
    };

    void add_pivot(MonomialId lead, ElementId element);
    Row expand(const Word* lead, ElementId element);
    std::uint32_t list_for(std::uint32_t support);
    void fill_gaps();
    std::vector<ElementId> find_reducers(MonomialId first, const ReducerIndex& reducers);
    [[nodiscard]] bool has_pivot(MonomialId monomial) const {
        return monomial < pivots_.size() && pivots_[monomial].element != schema::no_element;
    }
    void number_columns();

    const Shapes* shapes_;
    schema::Team* team_;
    Budget* budget_;
    MonomialTable monomials_;
    MonomialTable multipliers_;
    std::vector<Word> scratch_;
    std::vector<std::uint32_t> newest_list_; // by multiplier
    std::vector<ListLink> links_;            // by list
    std::vector<Row> pivots_;                // by monomial; some have no element
    std::vector<Gap> gaps_;
    std::size_t gap_entries_ = 0;
    std::vector<MonomialId> by_column_;
    Matrix matrix_; // holds monomials in place of columns until they are numbered
};

} // namespace nullsat::f4
