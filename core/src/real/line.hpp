#pragma once

#include "core/src/real/roots.hpp"

#include <functional>
#include <span>

namespace nullsat::real {

/// The real line, cut at the roots of some conditions: cell 2i + 1 is root i, and the even cells lie around them.
/// Each method may throw `BudgetExhausted`.
class CutLine {
public:
    /// `allows(i, sign)` says whether the condition with chart i holds where its polynomial has that sign.
    CutLine(std::span<const SignChart> charts, const std::function<bool(std::size_t, int)>& allows, Budget& budget);

    /// The cells on which all conditions hold: the open ones first, then the rational roots, each kind ascending.
    [[nodiscard]] const std::vector<std::size_t>& free_cells() const { return free_cells_; }
    /// A few conditions that exclude all other cells; one may come several times.
    [[nodiscard]] const std::vector<std::size_t>& cover() const { return cover_; }
    /// A point of the cell: the root, or a short fraction.
    Real sample(std::size_t cell, Budget& budget) const;

private:
    [[nodiscard]] std::size_t roots_below(const Real& value, Budget& budget) const;

    std::vector<Real> roots_;
    std::vector<std::size_t> free_cells_;
    std::vector<std::size_t> cover_;
};

} // namespace nullsat::real
