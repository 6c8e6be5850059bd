#include "core/src/basis/f4/matrix.hpp"

#include <numeric>

namespace nullsat::f4 {
namespace {

std::uint32_t narrow_size(std::size_t size) {
    return static_cast<std::uint32_t>(size);
}

void give_own_list(const SparseRow& row, Row& place, Layout& layout) {
    place = {row.lead, schema::no_element, narrow_size(layout.lists.size()), narrow_size(row.columns.size())};
    layout.lists.push_back(row.columns);
}

// Places those of the `open` rows that are dense in the union of all their columns. Returns whether there were any.
bool share_union(const std::vector<SparseRow>& rows, std::vector<std::uint32_t>& open, Column columns, Layout& layout) {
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

Layout shared_layout(const std::vector<SparseRow>& rows, Column columns) {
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
        give_own_list(rows[i], layout.rows[i], layout);
    }
    return layout;
}

Layout exact_layout(const std::vector<SparseRow>& rows) {
    Layout layout{{}, std::vector<Row>(rows.size())};
    for (std::size_t i = 0; i < rows.size(); ++i) {
        give_own_list(rows[i], layout.rows[i], layout);
    }
    return layout;
}

bool lay_out(const std::vector<SparseRow>& rows, const Layout& layout, Coefficients& store) {
    if (rows.size() != layout.rows.size()) {
        return false;
    }
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const SparseRow& row = rows[i];
        const Row& place = layout.rows[i];
        const std::vector<Column>& list = layout.lists[place.list];
        std::vector<Residue>& coefficients = store.emplace_back(place.size);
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
