#include "core/src/basis/f4/elimination.hpp"

#include <doctest/doctest.h>

#include <numeric>
#include <random>

using namespace nullsat;
using namespace nullsat::f4;

namespace {

using DenseRows = std::vector<std::vector<std::int64_t>>; // by ascending column, each ending in a lead of 1

// All rows share one list. The first with each of the `pivots` highest leads is a pivot.
struct DenseMatrix {
    DenseMatrix(const DenseRows& rows, std::size_t pivots, const Field& field) {
        for (const auto& row : rows) {
            const auto lead = static_cast<Column>(row.size() - 1);
            matrix.columns = std::max(matrix.columns, lead + 1);
            (coefficients.size() < pivots ? matrix.pivots : matrix.rows)
                .push_back({lead, static_cast<ElementId>(coefficients.size()), 0, lead});
            std::transform(row.begin(), row.end() - 1, std::back_inserter(coefficients.emplace_back()),
                           [&](std::int64_t entry) { return field.reduce(entry); });
        }
        matrix.lists.emplace_back(matrix.columns);
        std::iota(matrix.lists[0].begin(), matrix.lists[0].end(), 0U);
    }

    Matrix matrix;
    Tails<Residue> coefficients;
};

DenseRows dense_rows(const Echelon<Residue>& echelon) {
    DenseRows rows;
    for (const SparseRow<Residue>& sparse : echelon.rows) {
        auto& row = rows.emplace_back(sparse.lead + 1);
        row.back() = 1;
        for (std::size_t i = 0; i < sparse.columns.size(); ++i) {
            row[sparse.columns[i]] = sparse.coefficients[i];
        }
    }
    return rows;
}

} // namespace

TEST_CASE("Example 7 of Maletzky and Immler") {
    const Field field{32003};
    const auto over = [&](std::int64_t a, Residue b) { return a * field.inverse(b); };
    const DenseMatrix example{
        {{-2, 0, -5, 0, 1}, {0, 0, over(1, -4), over(2, -4), 1}, {2, over(-1, 2), 0, over(-1, 2), 1}}, 1, field};
    Budget budget;
    schema::Team team{1};
    std::vector<Column> leads;
    const Echelon<Residue> echelon = Eliminator{field, team}.echelon_form(
        example.matrix, example.coefficients, true, budget,
        [&](std::span<const Column> found) { leads.assign(found.begin(), found.end()); });
    CHECK(leads == std::vector<Column>{3, 2});
    CHECK(dense_rows(echelon) == DenseRows{{72, -19, 0, 1}, {8, -2, 1}});
}

TEST_CASE("a planted echelon form is found by every kernel, with threads and random combinations or without") {
    constexpr std::size_t columns = 400;
    constexpr std::size_t pivots = 250;
    constexpr std::size_t rank = 37;
    std::mt19937_64 random{4};
    for (const std::uint64_t prime : {2U, 7U, 2147483647U}) {
        const Field field{prime};
        const auto draw = [&] { return field.reduce(static_cast<std::int64_t>(random())); };
        DenseRows rows(pivots);
        DenseRows planted(rank);
        for (std::size_t i = 0; i < pivots + rank; ++i) {
            auto& row = i < pivots ? rows[i] : planted[i - pivots];
            row.resize(columns - i);
            std::generate_n(row.begin(), i < pivots ? row.size() : columns - pivots - rank, draw);
            row.back() = 1;
        }
        // Each is a pivot plus planted rows. The first of them are triangular, so that they have full rank.
        for (std::size_t i = 0; i < 160; ++i) {
            std::vector<std::int64_t> row = rows[random() % pivots];
            for (std::size_t k = i < rank ? i : 0; k < rank; ++k) {
                const std::int64_t factor = k == i ? 1 : draw();
                std::transform(planted[k].begin(), planted[k].end(), row.begin(), row.begin(),
                               [&](std::int64_t a, std::int64_t b) { return field.reduce(factor * a + b); });
            }
            rows.push_back(row);
        }
        const DenseMatrix dense{rows, pivots, field};
        for (const Kernels* kernels : available_kernels()) {
            for (const unsigned threads : {1U, 3U}) {
                schema::Team team{threads};
                Eliminator eliminator{Field{prime, *kernels}, team};
                Budget budget;
                CHECK(dense_rows(eliminator.echelon_form(dense.matrix, dense.coefficients, false, budget)) == planted);
                const Echelon<Residue> exact = eliminator.echelon_form(dense.matrix, dense.coefficients, true, budget);
                CHECK(dense_rows(exact) == planted);
                const Matrix part = restricted(dense.matrix, exact.sources);
                CHECK(part.rows.size() == rank);
                CHECK(dense_rows(eliminator.echelon_form(part, dense.coefficients, true, budget)) == planted);
            }
        }
    }
}
