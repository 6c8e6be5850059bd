#include "module/src/methods/interval/farkas.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace nullsat::interval {
namespace {

constexpr double negligible = 1e-11;

} // namespace

void FarkasSearch::reset(std::size_t unknowns) {
    free_.assign(unknowns, {-1, 1, -1, 0});
    basic_.clear();
    tableau_.clear();
    // Any objective will do. Uneven costs break the ties that would make the method cycle.
    costs_.resize(unknowns);
    for (std::size_t column = 0; column < unknowns; ++column) {
        costs_[column] = 1 + static_cast<double>(column * 37 % 101) / 101;
    }
}

void FarkasSearch::add_row(std::span<const double> coefficients, double low, double high) {
    double largest = 1e-200;
    for (const double coefficient : coefficients) {
        largest = std::max(largest, std::abs(coefficient));
    }
    for (const double coefficient : coefficients) {
        tableau_.push_back(coefficient / largest);
    }
    basic_.push_back({low / largest, high / largest, 0, basic_.size() + 1, 1 / largest});
}

std::optional<std::vector<double>> FarkasSearch::refute(Debt& debt) {
    for (std::size_t pivots = 0; pivots < 3 * basic_.size() + 8; ++pivots) {
        debt.owe(2 + tableau_.size() / 32 + free_.size() / 4);
        const std::optional<std::size_t> row = most_violated();
        if (!row) {
            break;
        }
        if (const std::optional<std::size_t> column = entering(*row)) {
            pivot(*row, *column);
            continue;
        }
        std::vector<double> multipliers(basic_.size() + 1);
        multipliers[basic_[*row].row] = basic_[*row].scale;
        for (std::size_t column = 0; column < free_.size(); ++column) {
            const double entry = line(*row)[column];
            multipliers[free_[column].row] = std::abs(entry) > negligible ? -entry * free_[column].scale : 0;
        }
        multipliers.erase(multipliers.begin());
        return multipliers;
    }
    return std::nullopt;
}

std::optional<std::size_t> FarkasSearch::most_violated() {
    std::optional<std::size_t> worst;
    double largest = 1e-9;
    for (std::size_t row = 0; row < basic_.size(); ++row) {
        Unknown& unknown = basic_[row];
        unknown.value = std::inner_product(free_.begin(), free_.end(), line(row).begin(), 0.0, std::plus{},
                                           [](const Unknown& other, double entry) { return other.value * entry; });
        if (const double excess = std::max(unknown.low - unknown.value, unknown.value - unknown.high);
            excess > largest) {
            largest = excess;
            worst = row;
        }
    }
    return worst;
}

/// Flips unknowns to their other bounds, cheapest first, until one has room to close the rest of the row's gap.
std::optional<std::size_t> FarkasSearch::entering(std::size_t row) {
    Unknown& leaving = basic_[row];
    const double target = leaving.value < leaving.low ? leaving.low : leaving.high;
    double gap = target - leaving.value;
    leaving.value = target;
    const auto other_bound = [](const Unknown& unknown) {
        return unknown.value == unknown.low ? unknown.high : unknown.low;
    };
    const auto effect = [&](std::size_t column) {
        return line(row)[column] * (other_bound(free_[column]) - free_[column].value);
    };
    ratios_.clear();
    for (std::size_t column = 0; column < free_.size(); ++column) {
        if (std::abs(line(row)[column]) > negligible && effect(column) * gap > 0) {
            const double ratio = std::abs(costs_[column] / line(row)[column]);
            ratios_.emplace_back(std::isnan(ratio) ? 0 : ratio, column);
        }
    }
    std::sort(ratios_.begin(), ratios_.end());
    for (const auto& [ratio, column] : ratios_) {
        if (std::abs(effect(column)) >= std::abs(gap)) {
            return column;
        }
        gap -= effect(column);
        free_[column].value = other_bound(free_[column]);
    }
    return std::nullopt;
}

void FarkasSearch::pivot(std::size_t row, std::size_t column) {
    const std::span<double> solved = line(row);
    const double inverse = 1 / solved[column];
    for (double& entry : solved) {
        entry *= -inverse;
    }
    solved[column] = inverse;
    const auto substitute_into = [&](std::span<double> other) {
        const double factor = std::exchange(other[column], 0);
        for (std::size_t i = 0; factor != 0 && i < other.size(); ++i) {
            other[i] += factor * solved[i];
        }
    };
    for (std::size_t other = 0; other < basic_.size(); ++other) {
        if (other != row) {
            substitute_into(line(other));
        }
    }
    substitute_into(costs_);
    std::swap(basic_[row], free_[column]);
}

} // namespace nullsat::interval
