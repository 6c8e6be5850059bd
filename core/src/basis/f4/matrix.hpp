#pragma once

#include "core/src/basis/f4/kernel.hpp"
#include "core/src/basis/schema/pairs.hpp"

#include <optional>
#include <vector>

namespace nullsat::f4 {

using schema::ElementId;

/// For each element, the coefficients of its tail by ascending monomial. Leading coefficients are 1.
using Coefficients = std::vector<std::vector<Residue>>;

/// A monomial multiple of an element. Its tail lies in the first `size` columns of one of the matrix's lists.
struct Row {
    Column lead;
    ElementId element;
    std::uint32_t list;
    std::uint32_t size;
};

/// The structure of a Macaulay matrix, which is the same modulo every lucky prime. Columns ascend with their monomials.
/// Elements from one matrix tend to have the same tail monomials, so their multiples share lists of columns.
struct Matrix {
    Column columns = 0;
    std::vector<std::vector<Column>> lists;
    /// By descending lead.
    std::vector<Row> pivots;
    /// The rows to be reduced.
    std::vector<Row> rows;
};

/// The tail of a reduced row, by ascending column.
struct SparseRow {
    Column lead = 0;
    std::vector<Column> columns;
    std::vector<Residue> coefficients;
};

/// Where the terms of reduced rows go: row i takes the first `size` columns of its list, with zeros where it has none.
struct Layout {
    std::vector<std::vector<Column>> lists;
    std::vector<Row> rows;
};

/// Lets rows share a list where that takes few zeros.
Layout shared_layout(const std::vector<SparseRow>& rows, Column columns);
/// Gives each row a list of its own.
Layout exact_layout(const std::vector<SparseRow>& rows);
/// Appends the rows' coefficients to `store`. Returns false if the rows do not fit the layout.
bool lay_out(const std::vector<SparseRow>& rows, const Layout& layout, Coefficients& store);

/// The part of `matrix` that reducing only the given rows touches.
Matrix restricted(Matrix matrix, const std::vector<std::uint32_t>& rows);

} // namespace nullsat::f4
