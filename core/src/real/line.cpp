#include "core/src/real/line.hpp"

#include "core/src/real/order.hpp"

#include <algorithm>

namespace nullsat::real {

CutLine::CutLine(std::span<const SignChart> charts, const std::function<bool(std::size_t, int)>& allows,
                 Budget& budget) {
    for (const SignChart& chart : charts) {
        for (const Real& root : chart.roots) {
            const std::size_t place = roots_below(root, budget);
            if (place == roots_.size() || compare(roots_[place], root, budget) != 0) {
                budget.charge(roots_.size() / 8);
                roots_.insert(roots_.begin() + static_cast<std::ptrdiff_t>(place), root);
            }
        }
    }
    // By cell: the end of the longest run of excluded cells that starts there, and the condition that excludes it.
    std::vector<std::pair<std::size_t, std::size_t>> runs(2 * roots_.size() + 1);
    for (std::size_t condition = 0; condition < charts.size(); ++condition) {
        std::size_t start = 0;
        const auto extend = [&](int sign, std::size_t end) {
            if (allows(condition, sign)) {
                start = end;
            } else if (end > runs[start].first) {
                runs[start] = {end, condition};
            }
        };
        const SignChart& chart = charts[condition];
        for (std::size_t index = 0; index < chart.roots.size(); ++index) {
            const std::size_t cell = 2 * roots_below(chart.roots[index], budget) + 1;
            extend(chart.signs[index], cell);
            extend(0, cell + 1);
        }
        extend(chart.signs.back(), runs.size());
    }
    std::pair<std::size_t, std::size_t> best;
    for (std::size_t cell = 0, covered = 0; cell < runs.size(); ++cell) {
        best = runs[cell].first > best.first ? runs[cell] : best;
        if (best.first <= cell) {
            free_cells_.push_back(cell);
        } else if (covered <= cell) {
            covered = best.first;
            cover_.push_back(best.second);
        }
    }
    std::ranges::stable_sort(free_cells_, {}, [&](std::size_t cell) {
        return cell % 2 == 0 ? 0 : roots_[cell / 2].is_rational() ? 1 : 2;
    });
}

std::size_t CutLine::roots_below(const Real& value, Budget& budget) const {
    const auto is_below = [&](const Real& root) { return compare(root, value, budget) < 0; };
    return static_cast<std::size_t>(std::partition_point(roots_.begin(), roots_.end(), is_below) - roots_.begin());
}

Real CutLine::sample(std::size_t cell, Budget& budget) const {
    if (cell % 2 == 1) {
        return roots_[cell / 2];
    }
    return sample_between(cell == 0 ? nullptr : &roots_[cell / 2 - 1],
                          cell / 2 == roots_.size() ? nullptr : &roots_[cell / 2], budget);
}

} // namespace nullsat::real
