#pragma once

#include "core/src/f4/matrix.hpp"
#include "core/src/f4/monomial_table.hpp"

namespace nullsat::f4 {

/// The monomials of all elements. A tail is the start of a support, which ascends, and which elements may share.
struct Shapes {
    struct Shape {
        MonomialId lead;
        std::uint32_t support;
        std::uint32_t size;
    };

    std::vector<Shape> elements;
    std::vector<std::vector<MonomialId>> supports;
};

/// The multiple of an element that has this lead.
struct Multiple {
    MonomialId lead;
    ElementId element;
};

/// Symbolic preprocessing: finds a reducer for each reducible monomial that the rows, or other reducers, contain.
class Preprocessor {
public:
    Preprocessor(MonomialTable& table, const Shapes& shapes, Budget& budget)
        : table_{&table}, shapes_{&shapes}, budget_{&budget} {}

    /// `pivots` have distinct leads. `basis` ascends by element. It may lose a lead from one call to the next only if
    /// it gains a divisor of it.
    Matrix build(std::span<const Multiple> pivots, std::span<const Multiple> rows, std::span<const schema::Lead> basis,
                 bool with_row_leads);
    /// The monomial of a column in the latest matrix.
    [[nodiscard]] MonomialId monomial(Column column) const { return columns_[column]; }

private:
    static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

    /// What is remembered of a monomial.
    struct Note {
        /// Among the elements below `searched`.
        ElementId reducer = schema::no_element;
        ElementId searched = 0;
        /// The newest list with this multiplier.
        std::uint32_t list = none;
    };
    struct ListKey {
        MonomialId multiplier;
        std::uint32_t support;
        std::uint32_t next; // with the same multiplier
    };

    void set_basis(std::span<const schema::Lead> basis);
    void make_room();
    void meet(MonomialId monomial);
    Row expand(const Multiple& multiple);
    std::uint32_t list_for(MonomialId multiplier, std::uint32_t support);
    ElementId find_reducer(MonomialId monomial);
    void number_columns();

    MonomialTable* table_;
    const Shapes* shapes_;
    Budget* budget_;
    std::vector<ElementId> basis_;
    std::vector<std::uint64_t> basis_masks_;
    std::vector<Note> notes_;
    std::vector<Column> column_of_; // by monomial; `none` if it is not in the matrix
    std::vector<MonomialId> columns_;
    std::vector<ListKey> list_keys_;
    Matrix matrix_; // holds monomials in place of columns until they are numbered
};

} // namespace nullsat::f4
