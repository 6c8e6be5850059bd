#pragma once

#include "core/src/support/debt.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace nullsat::interval {

/// A small dense linear system in floating point, over unknowns between -1 and 1. Its answers are only advice.
class FarkasSearch {
public:
    void reset(std::size_t unknowns);
    /// Requires `low <= coefficients * unknowns <= high`.
    void add_row(std::span<const double> coefficients, double low, double high);
    /// Multipliers, by row, of a combination that seems to have no solution. Found by the dual simplex method with
    /// bound flipping. Adds its cost to `debt`.
    std::optional<std::vector<double>> refute(Debt& debt);

private:
    /// An unknown, or the value of a row.
    struct Unknown {
        double low, high, value;
        /// The row that it is the value of, plus 1; or 0.
        std::size_t row;
        double scale = 1;
    };

    std::span<double> line(std::size_t row) { return std::span{tableau_}.subspan(row * free_.size(), free_.size()); }
    std::optional<std::size_t> most_violated();
    std::optional<std::size_t> entering(std::size_t row);
    void pivot(std::size_t row, std::size_t column);

    std::vector<Unknown> basic_, free_;
    std::vector<double> tableau_, costs_;
    std::vector<std::pair<double, std::size_t>> ratios_;
};

} // namespace nullsat::interval
