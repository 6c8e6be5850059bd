#pragma once

#include "module/src/methods/cad/cell/sample.hpp"

namespace nullsat::cell {

/// A function of the lower variables: a polynomial's distinct real root of this index, from 1 at the smallest.
struct Root {
    PolyId polynomial = unit;
    std::uint32_t index = 0;
};

/// A place between points of the real line: just before a root, just after it, or at an end.
struct Cut {
    enum class Side : std::uint8_t { start, before, after, end };

    Side side = Side::start;
    Root root{};
    Real value{};

    [[nodiscard]] bool is_finite() const { return side == Side::before || side == Side::after; }
    [[nodiscard]] Cut with(Side other) const { return {other, root, value}; }
};

int compare(const Cut& a, const Cut& b, Budget& budget);

/// The points between two cuts, of which there is at least one.
struct Interval {
    Cut from{Cut::Side::start};
    Cut to{Cut::Side::end};

    /// Whether it is one point that was built as a root.
    [[nodiscard]] bool is_section() const {
        return from.is_finite() && to.is_finite() && from.root.polynomial == to.root.polynomial &&
               from.root.index == to.root.index;
    }
};

/// Where `condition` holds along `x`, ascending. For a sign condition no root lies inside an interval, so neighbours
/// may share an end point.
std::vector<Interval> intervals(const Condition& condition, VariableIndex x, Sample& sample, Budget& budget);

} // namespace nullsat::cell
