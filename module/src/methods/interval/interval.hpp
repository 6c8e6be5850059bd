#pragma once

#include <nullsat/core/monomial.hpp>
#include <nullsat/core/rational.hpp>

#include <cmath>

namespace nullsat::interval {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// An end of an interval. An infinite one is open.
struct Bound {
    double value;
    bool open;

    friend Bound operator-(Bound bound) { return {-bound.value, bound.open}; }
    friend bool operator==(const Bound&, const Bound&) = default;
};

/// Whether `a`, as a lower bound, excludes more than `b`.
inline bool is_tighter(Bound a, Bound b) {
    return a.value > b.value || (a.value == b.value && a.open && !b.open);
}

enum Side : std::uint8_t { lower, upper };
constexpr Side opposite(Side side) {
    return side == lower ? upper : lower;
}

/// A set of reals, by default all of them. Operations round outwards, and are exact wherever doubles are.
/// Except for `meet` and `hull`, their operands must not be empty.
struct Interval {
    Bound low{-infinity, true};
    Bound high{infinity, true};

    /// Requires a finite `value`.
    static Interval point(double value) { return {{value, false}, {value, false}}; }
    static Interval empty() { return {{infinity, true}, {-infinity, true}}; }
    static Interval around(const Rational& value);

    /// An upper bound comes negated, so that code for lower bounds serves both sides.
    [[nodiscard]] Bound end(Side side) const { return side == lower ? low : -high; }
    void set_end(Side side, Bound bound) { (side == lower ? low : high) = side == lower ? bound : -bound; }

    [[nodiscard]] bool is_empty() const {
        return low.value > high.value || (low.value == high.value && (low.open || high.open));
    }
    [[nodiscard]] bool is_point() const { return low.value == high.value; }
    [[nodiscard]] bool is_bounded() const { return std::isfinite(width()); }
    [[nodiscard]] bool contains(const Interval& other) const {
        return !is_tighter(low, other.low) && !is_tighter(-high, -other.high);
    }
    // These three are rounded to nearest: for heuristics only.
    [[nodiscard]] double width() const { return high.value - low.value; }
    [[nodiscard]] double middle() const { return low.value / 2 + high.value / 2; }
    [[nodiscard]] double magnitude() const { return std::max(-low.value, high.value); }

    friend Interval operator-(const Interval& a) { return {-a.high, -a.low}; }
    friend bool operator==(const Interval&, const Interval&) = default;
};

inline Interval meet(const Interval& a, const Interval& b) {
    return {is_tighter(a.low, b.low) ? a.low : b.low, is_tighter(-a.high, -b.high) ? a.high : b.high};
}
Interval hull(const Interval& a, const Interval& b);
Interval operator+(const Interval& a, const Interval& b);
inline Interval operator-(const Interval& a, const Interval& b) {
    return a + -b;
}
Interval operator*(const Interval& a, const Interval& b);
/// Requires that `b` does not hold zero.
Interval operator/(const Interval& a, const Interval& b);
Interval power(const Interval& base, Exponent exponent);

/// Encloses the members of `within` whose product with some member of `other` is in `product`.
Interval factor_of(const Interval& product, const Interval& other, const Interval& within);
/// Encloses the members of `within` whose power is in `result`.
Interval root_of(const Interval& result, Exponent exponent, const Interval& within);
/// A number of few binary digits, well inside `range` where doubles allow.
double sample(const Interval& range);

} // namespace nullsat::interval
