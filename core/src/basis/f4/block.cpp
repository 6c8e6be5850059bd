#include "core/src/basis/f4/block.hpp"

#include <boost/random/mersenne_twister.hpp>

#include <algorithm>

namespace nullsat::f4 {
namespace {

constexpr std::uint64_t entries_per_step = 48;
constexpr std::size_t pivots_between_polls = 256;

bool is_zero(const Lanes& entry) {
    return (entry[0] | entry[1] | entry[2] | entry[3] | entry[4] | entry[5] | entry[6] | entry[7]) == 0;
}

} // namespace

std::vector<Step> plan_steps(const std::vector<Row>& rows, const Matrix& matrix, const Tails<Residue>& coefficients) {
    constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();
    std::vector<Step> steps;
    steps.reserve(rows.size());
    std::vector<std::uint32_t> latest(matrix.lists.size(), none);
    for (const Row& row : rows) {
        Step step{
            matrix.lists[row.list].data(), coefficients[row.element].data(), row.lead, row.size, row.size, 1, none};
        const std::uint32_t before = std::exchange(latest[row.list], static_cast<std::uint32_t>(steps.size()));
        if (before != none && steps[before].members < bundle_size) {
            step.members += std::exchange(steps[before].members, 0);
            step.previous = before;
            step.shared = std::min(step.shared, steps[before].shared);
            for (std::uint32_t member = before; member != none; member = steps[member].previous) {
                steps[member].shared = step.shared;
            }
        }
        steps.push_back(step);
    }
    return steps;
}

void Block::load(std::size_t lane, const Step& row, bool with_lead) {
    for (std::size_t i = 0; i < row.size; ++i) {
        entries_[row.columns[i]][lane] = row.coefficients[i];
    }
    if (with_lead) {
        entries_[row.lead][lane] = 1;
    }
}

void Block::load(const Panel& panel) {
    for (std::size_t lane = 0; lane < panel.members.size(); ++lane) {
        for (std::size_t i = 0; i < panel.columns.size(); ++i) {
            entries_[panel.columns[i]][lane] = panel.members[lane].coefficients[i];
        }
    }
}

void Block::load_combinations(std::span<const Step> rows, std::uint64_t seed, Budget& budget) {
    static constexpr Residue one = 1;
    random_factors_.resize(rows.size());
    boost::random::mt19937_64 random{seed};
    for (std::size_t i = 0; i < rows.size(); ++i) {
        for (std::int64_t& factor : random_factors_[i]) {
            factor = field_.reduce(static_cast<std::int64_t>(random() >> 1U));
        }
        add({&rows[i].lead, 1}, std::array{Summand{&one, &random_factors_[i]}});
        add_step(rows, i, [this](std::size_t row) -> Lanes& { return random_factors_[row]; });
        budget.charge(1 + std::exchange(work_, 0) / entries_per_step);
    }
}

void Block::reduce(std::span<const Step> pivots, const std::atomic<bool>& needless, Budget& budget) {
    for (std::size_t i = 0; i < pivots.size(); ++i) {
        if (i % pivots_between_polls == 0) {
            budget.charge((std::exchange(work_, 0) + 4 * pivots_between_polls) / entries_per_step);
            if (needless.load(std::memory_order_relaxed)) {
                std::fill_n(entries_.begin(), pivots.front().lead + 1, Lanes{});
                return;
            }
        }
        // A pivot's factors wait in its own column until its bundle is added.
        if (Lanes& entry = entries_[pivots[i].lead]; !is_zero(entry)) {
            field_.reduce(entry, -1);
        }
        add_step(pivots, i, [&](std::size_t pivot) -> Lanes& { return entries_[pivots[pivot].lead]; });
    }
}

// Adds this step's share of its bundle, and clears the factors that are used up.
template <class Factors> void Block::add_step(std::span<const Step> steps, std::size_t position, Factors factors_of) {
    const Step& step = steps[position];
    if (step.shared < step.size && !is_zero(factors_of(position))) {
        add({step.columns + step.shared, step.columns + step.size},
            std::array{Summand{step.coefficients + step.shared, &factors_of(position)}});
    }
    std::array<Summand, bundle_size> summands{};
    std::array<Lanes*, bundle_size> used{};
    std::size_t count = 0;
    for (std::size_t member = 0; member < step.members; ++member, position = steps[position].previous) {
        if (Lanes& factors = factors_of(position); !is_zero(factors)) {
            summands[count] = {steps[position].coefficients, &factors};
            used[count++] = &factors;
        }
    }
    add({step.columns, step.shared}, {summands.data(), count});
    for (std::size_t k = 0; k < count; ++k) {
        *used[k] = {};
    }
}

void Block::reduce(const Panel& panel, Budget& budget) {
    std::array<Lanes, lane_count> factors; // NOLINT(*-member-init): only the first `count` are read
    std::array<Summand, lane_count> summands{};
    std::size_t count = 0;
    for (const Panel::Member& member : panel.members) {
        if (!is_zero(entries_[member.lead]) && field_.reduce(factors[count] = entries_[member.lead], -1)) {
            summands[count] = {member.coefficients.data(), &factors[count]};
            ++count;
        }
    }
    for (std::size_t first = 0; first < count; first += bundle_size) {
        add(panel.columns, std::span{summands}.subspan(first, std::min(bundle_size, count - first)));
    }
    budget.charge(1 + std::exchange(work_, 0) / entries_per_step);
}

Panel Block::take_echelon_form(std::span<const Column> columns) {
    Panel panel{support(columns), {}};
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        std::vector<Residue> row = lane_at(lane, panel.columns);
        while (!row.empty() && row.back() == 0) {
            row.pop_back();
        }
        if (row.empty()) {
            continue;
        }
        // One pass clears the lead's column in the other lanes, and makes this lane monic.
        const Column lead = panel.columns[row.size() - 1];
        const Residue inverse = field_.inverse(row.back());
        Lanes factors = entries_[lead];
        field_.reduce(factors, -1);
        for (std::int64_t& factor : factors) {
            factor = field_.reduce(factor * inverse);
        }
        factors[lane] = field_.reduce(std::int64_t{inverse} - 1);
        add({panel.columns.data(), row.size()}, std::array{Summand{row.data(), &factors}});
        panel.members.push_back({lead, lane, {}});
    }
    for (Panel::Member& member : panel.members) {
        member.coefficients = lane_at(member.lane, panel.columns);
    }
    for (const Column column : panel.columns) {
        entries_[column] = {};
    }
    return panel;
}

std::vector<SparseRow<Residue>> Block::take_rows(std::size_t lanes, std::span<const Column> columns) {
    const std::vector<Column> occupied = support(columns);
    std::vector<SparseRow<Residue>> rows(lanes);
    for (std::size_t lane = 0; lane < lanes; ++lane) {
        SparseRow<Residue>& row = rows[lane];
        row.columns.resize(occupied.size());
        row.coefficients.resize(occupied.size());
        std::size_t size = 0;
        for (const Column column : occupied) {
            row.columns[size] = column;
            row.coefficients[size] = static_cast<Residue>(std::exchange(entries_[column][lane], 0));
            size += row.coefficients[size] != 0 ? 1 : 0;
        }
        row.columns.resize(size);
        row.coefficients.resize(size);
    }
    return rows;
}

void Block::add(std::span<const Column> columns, std::span<const Summand> summands) {
    if (!summands.empty()) {
        field_.kernels().for_summands[summands.size() - 1](entries_.data(), columns, summands.data(), field_.square());
        work_ += (columns.size() + 8) * summands.size();
    }
}

// Reduces the entries in `columns`, and returns the columns that are then not zero.
std::vector<Column> Block::support(std::span<const Column> columns) {
    std::vector<Column> occupied;
    for (const Column column : columns) {
        if (Lanes& entry = entries_[column]; !is_zero(entry) && field_.reduce(entry)) {
            occupied.push_back(column);
        }
    }
    work_ += 2 * columns.size() + 32 * occupied.size();
    return occupied;
}

std::vector<Residue> Block::lane_at(std::size_t lane, std::span<const Column> columns) const {
    std::vector<Residue> row(columns.size());
    for (std::size_t i = 0; i < columns.size(); ++i) {
        row[i] = field_.reduce(entries_[columns[i]][lane]);
    }
    return row;
}

} // namespace nullsat::f4
