#pragma once

#include "core/src/basis/f4/kernel.hpp"
#include "core/src/basis/schema/pairs.hpp"

#include <functional>
#include <optional>
#include <vector>

namespace nullsat::f4 {

using schema::ElementId;

/// For each element, the coefficients of its tail by ascending monomial. Leading coefficients are 1.
template <class Value> using Tails = std::vector<std::vector<Value>>;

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
template <class Value> struct SparseRow {
    Column lead = 0;
    std::vector<Column> columns;
    std::vector<Value> coefficients;
};

template <class Value> struct Echelon {
    /// The new rows of the reduced echelon form, monic, by descending lead.
    std::vector<SparseRow<Value>> rows;
    /// After exact elimination: rows of the matrix that are enough to give these, ascending.
    std::vector<std::uint32_t> sources;
};

/// Takes the leads of an echelon form, descending.
using TakeLeads = std::function<void(std::span<const Column>)>;

/// Where the terms of reduced rows go: row i takes the first `size` columns of its list, with zeros where it has none.
struct Layout {
    std::vector<std::vector<Column>> lists;
    std::vector<Row> rows;
};

/// Lets rows share a list where that takes few zeros.
template <class Value> Layout shared_layout(const std::vector<SparseRow<Value>>& rows, Column columns);

/// Appends the rows' coefficients to `store`. Returns false if the rows do not fit the layout.
template <class Value>
bool lay_out(const std::vector<SparseRow<Value>>& rows, const Layout& layout, const Value& zero, Tails<Value>& store);

/// Those without a pivot, ascending.
std::vector<Column> free_columns(const Matrix& matrix);

std::uint64_t entries_in(const std::vector<Row>& rows);
/// Whether random combinations of these rows are worth reducing in their place.
bool is_dense(const std::vector<Row>& rows);

/// The part of `matrix` that reducing only the given rows touches.
Matrix restricted(Matrix matrix, const std::vector<std::uint32_t>& rows);

} // namespace nullsat::f4
