#include "core/src/basis/f4/matrix.hpp"

#include <nullsat/core/prime_field.hpp>

#include <numeric>

namespace nullsat::f4 {
namespace {

std::uint32_t narrow_size(std::size_t size) {
    return static_cast<std::uint32_t>(size);
}

// Places those of the `open` rows that are dense in the union of all their columns. Returns whether there were any.
template <class Value>
bool share_union(const std::vector<SparseRow<Value>>& rows, std::vector<std::uint32_t>& open, Column columns,
                 Layout& layout) {
    std::vector<std::uint32_t> rank(columns); // at first only a mark
    for (const std::uint32_t i : open) {
        for (const Column column : rows[i].columns) {
            rank[column] = 1;
        }
    }
    std::vector<Column> list;
    for (Column column = 0; column < columns; ++column) {
        if (rank[column] != 0) {
            list.push_back(column);
            rank[column] = narrow_size(list.size());
        }
    }
    const std::size_t placed = std::erase_if(open, [&](std::uint32_t i) {
        const std::uint32_t size = rows[i].columns.empty() ? 0 : rank[rows[i].columns.back()];
        layout.rows[i] = {rows[i].lead, schema::no_element, narrow_size(layout.lists.size()), size};
        return 10 * rows[i].columns.size() >= 6 * std::size_t{size};
    });
    if (placed > 0) {
        layout.lists.push_back(std::move(list));
    }
    return placed > 0;
}

} // namespace

template <class Value> Layout shared_layout(const std::vector<SparseRow<Value>>& rows, Column columns) {
    constexpr int most_shared_lists = 4;
    Layout layout{{}, std::vector<Row>(rows.size())};
    std::vector<std::uint32_t> open(rows.size());
    std::iota(open.begin(), open.end(), 0U);
    for (int round = 0; round < most_shared_lists && open.size() > 1; ++round) {
        if (!share_union(rows, open, columns, layout)) {
            break;
        }
    }
    for (const std::uint32_t i : open) {
        layout.rows[i] = {rows[i].lead, schema::no_element, narrow_size(layout.lists.size()),
                          narrow_size(rows[i].columns.size())};
        layout.lists.push_back(rows[i].columns);
    }
    return layout;
}

template <class Value>
bool lay_out(const std::vector<SparseRow<Value>>& rows, const Layout& layout, const Value& zero, Tails<Value>& store) {
    if (rows.size() != layout.rows.size()) {
        return false;
    }
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const SparseRow<Value>& row = rows[i];
        const Row& place = layout.rows[i];
        const std::vector<Column>& list = layout.lists[place.list];
        std::vector<Value>& coefficients = store.emplace_back(place.size, zero);
        std::size_t next = 0;
        for (std::size_t position = 0; position < place.size && next < row.columns.size(); ++position) {
            if (list[position] == row.columns[next]) {
                coefficients[position] = row.coefficients[next++];
            }
        }
        if (row.lead != place.lead || next < row.columns.size()) {
            return false;
        }
    }
    return true;
}

template Layout shared_layout(const std::vector<SparseRow<Residue>>&, Column);
template Layout shared_layout(const std::vector<SparseRow<FieldElement>>&, Column);
template Layout shared_layout(const std::vector<SparseRow<Rational>>&, Column);
template bool lay_out(const std::vector<SparseRow<Residue>>&, const Layout&, const Residue&, Tails<Residue>&);
template bool lay_out(const std::vector<SparseRow<FieldElement>>&, const Layout&, const FieldElement&,
                      Tails<FieldElement>&);
template bool lay_out(const std::vector<SparseRow<Rational>>&, const Layout&, const Rational&, Tails<Rational>&);

std::vector<Column> free_columns(const Matrix& matrix) {
    std::vector<Column> columns;
    auto pivot = matrix.pivots.rbegin();
    for (Column column = 0; column < matrix.columns; ++column) {
        if (pivot != matrix.pivots.rend() && pivot->lead == column) {
            ++pivot;
        } else {
            columns.push_back(column);
        }
    }
    return columns;
}

std::uint64_t entries_in(const std::vector<Row>& rows) {
    std::uint64_t entries = 0;
    for (const Row& row : rows) {
        entries += row.size;
    }
    return entries;
}

// Combinations of sparser rows would fill in what the rows themselves leave empty.
bool is_dense(const std::vector<Row>& rows) {
    constexpr std::uint64_t shortest_rows = 16;
    return entries_in(rows) >= shortest_rows * rows.size();
}

Matrix restricted(Matrix matrix, const std::vector<std::uint32_t>& rows) {
    std::vector<std::uint8_t> reached(matrix.columns);
    std::vector<std::uint32_t> used(matrix.lists.size());
    const auto touch = [&](const Row& row) {
        reached[row.lead] = 1;
        for (std::uint32_t& size = used[row.list]; size < row.size; ++size) {
            reached[matrix.lists[row.list][size]] = 1;
        }
        return row;
    };
    Matrix part{matrix.columns, {}, {}, {}};
    for (const std::uint32_t i : rows) {
        part.rows.push_back(touch(matrix.rows[i]));
    }
    for (const Row& pivot : matrix.pivots) {
        if (reached[pivot.lead] != 0) {
            part.pivots.push_back(touch(pivot));
        }
    }
    for (std::size_t list = 0; list < used.size(); ++list) {
        part.lists.emplace_back(matrix.lists[list].begin(), matrix.lists[list].begin() + used[list]);
    }
    return part;
}

} // namespace nullsat::f4
