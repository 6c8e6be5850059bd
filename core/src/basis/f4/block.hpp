#pragma once

#include "core/src/basis/f4/field.hpp"
#include "core/src/basis/f4/matrix.hpp"

#include <nullsat/core/budget.hpp>

#include <atomic>

namespace nullsat::f4 {

/// A row with its coefficients, as a member of a bundle: successive rows of one list. Each adds the end of its tail at
/// once, since the next leads may lie there. The last adds the start of all their tails in one pass.
struct Step {
    const Column* columns;
    const Residue* coefficients;
    Column lead;
    std::uint32_t size;
    /// The length of the start.
    std::uint32_t shared;
    /// 0 unless this row is the last of its bundle.
    std::uint32_t members;
    /// The step of the member before this.
    std::uint32_t previous;
};

std::vector<Step> plan_steps(const std::vector<Row>& rows, const Matrix& matrix, const Tails<Residue>& coefficients);

/// Up to `lane_count` monic rows, each with zeros at the others' leads, dense over the same columns.
struct Panel {
    struct Member {
        Column lead;
        std::size_t lane;
        std::vector<Residue> coefficients;
    };

    std::vector<Column> columns;
    std::vector<Member> members;
};

/// `lane_count` dense rows under reduction. Taking them out leaves it all zero. Each thread has one, on cache
/// lines of its own.
class alignas(128) Block {
public:
    explicit Block(const Field& field) : field_{field} {}

    /// Makes room for a matrix.
    void widen(Column columns) { entries_.resize(std::max<std::size_t>(entries_.size(), columns)); }

    void load(std::size_t lane, const Step& row, bool with_lead);
    void load(const Panel& panel);
    /// Fills each lane with a random combination of all `rows`.
    void load_combinations(std::span<const Step> rows, std::uint64_t seed, Budget& budget);

    /// Clears the pivots' columns. Once `needless` is set, it clears everything instead.
    void reduce(std::span<const Step> pivots, const std::atomic<bool>& needless, Budget& budget);
    void reduce(const Panel& panel, Budget& budget);

    // `columns` ascend, and include all that are not zero.
    Panel take_echelon_form(std::span<const Column> columns);
    std::vector<SparseRow<Residue>> take_rows(std::size_t lanes, std::span<const Column> columns);

private:
    void add(std::span<const Column> columns, std::span<const Summand> summands);
    template <class Factors> void add_step(std::span<const Step> steps, std::size_t position, Factors factors_of);
    std::vector<Column> support(std::span<const Column> columns);
    [[nodiscard]] std::vector<Residue> lane_at(std::size_t lane, std::span<const Column> columns) const;

    Field field_;
    std::vector<Lanes> entries_;
    std::vector<Lanes> random_factors_;
    std::uint64_t work_ = 0; // entries touched since the last charge
};

} // namespace nullsat::f4
