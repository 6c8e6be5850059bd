#include "module/src/methods/interval/interval.hpp"

#include <algorithm>
#include <bit>

namespace nullsat::interval {
namespace {

/// Below this, the error of a product or quotient may itself underflow.
constexpr double tiny = 1e-290;
constexpr Interval positive{{0, true}, {infinity, true}};
constexpr Interval non_negative{{0, false}, {infinity, true}};

double step_down(double value) {
    if (value == 0 || value == -infinity) {
        return value - std::numeric_limits<double>::denorm_min();
    }
    return std::bit_cast<double>(std::bit_cast<std::int64_t>(value) + (value > 0 ? -1 : 1));
}

/// A lower bound from a number rounded to nearest, and the exact number minus that one. An error that is not finite
/// is not known.
Bound rounded_down(double nearest, double error, bool open) {
    if (error == 0) {
        return {nearest, open};
    }
    return {error > 0 && error < infinity ? nearest : step_down(nearest), true};
}

/// For the result of multiplying or dividing non-zero numbers, whose sign survives underflow.
Bound scaled_down(double nearest, double error, bool open) {
    if (nearest == 0 && !std::signbit(nearest)) {
        return {0, true};
    }
    return rounded_down(nearest, std::abs(nearest) < tiny || std::isinf(nearest) ? -1 : error, open);
}

Bound sum_down(Bound a, Bound b) {
    if (a.value == -infinity || b.value == -infinity) {
        return {-infinity, true};
    }
    const double sum = a.value + b.value;
    const double part = sum - a.value;
    return rounded_down(sum, (a.value - (sum - part)) + (b.value - part), a.open || b.open);
}

Bound product_down(Bound a, Bound b) {
    if (a.value == 0 || b.value == 0) {
        return {0, (a.value != 0 || a.open) && (b.value != 0 || b.open)};
    }
    const double product = a.value * b.value;
    return scaled_down(product, std::fma(a.value, b.value, -product), a.open || b.open);
}

/// `b` is an end of a positive interval.
Bound quotient_down(Bound a, Bound b) {
    if (a.value == 0 || b.value == infinity) {
        return {0, a.value != 0 || a.open};
    }
    const double quotient = a.value / std::abs(b.value);
    const double error = std::abs(a.value) < tiny ? -1 : std::fma(-quotient, b.value, a.value);
    return scaled_down(quotient, error, a.open || b.open);
}

Bound looser(Bound a, Bound b) {
    return is_tighter(a, b) ? b : a;
}

/// The lower end of a product in which `b` has no negative member.
Bound scale_down(Bound a, const Interval& b) {
    const Bound bound = product_down(a, a.value < 0 ? b.high : b.low);
    return bound.value == 0 && b.low == Bound{0, false} ? Bound{0, false} : bound;
}

Interval scale(const Interval& a, const Interval& b) {
    return {scale_down(a.low, b), -scale_down(-a.high, b)};
}

/// By squaring, which loses nothing when `base` has no negative member.
Interval plain_power(Interval base, Exponent exponent) {
    for (; exponent % 2 == 0; exponent /= 2) {
        base = scale(base, base);
    }
    Interval result = base;
    while ((exponent /= 2) > 0) {
        base = scale(base, base);
        result = exponent % 2 == 1 ? scale(result, base) : result;
    }
    return result;
}

/// One end of the roots of an interval without negative members: a guess, moved outwards until its power proves it.
Bound root_end(Bound end, Exponent exponent, Side side) {
    if (end.value == 0 || end.value == infinity) {
        return end;
    }
    double root = exponent == 2 ? std::sqrt(end.value) : std::pow(end.value, 1.0 / exponent);
    if (const double whole = std::round(root); std::abs(root - whole) < 1e-14 * root) {
        root = whole;
    }
    for (double nudge = 0x1p-52; nudge < 1; nudge *= 4) {
        const Interval check = plain_power(Interval::point(root), exponent);
        if (side == lower ? check.high.value <= end.value : check.low.value >= end.value) {
            return {root, end.open || check != Interval::point(end.value)};
        }
        root *= side == lower ? 1 - nudge : 1 + nudge;
    }
    return {side == lower ? 0 : infinity, true};
}

Interval plain_root(const Interval& result, Exponent exponent) {
    const Interval part = meet(result, non_negative);
    return part.is_empty() ? Interval::empty()
                           : Interval{root_end(part.low, exponent, lower), root_end(part.high, exponent, upper)};
}

} // namespace

Interval Interval::around(const Rational& value) {
    const double near = value.to_double();
    if (std::isinf(near)) {
        const Interval huge{{1e308, true}, {infinity, true}};
        return near > 0 ? huge : -huge;
    }
    if ((value.is_integer() && std::abs(near) < 0x1p52) || Rational::from_double(near) == value) {
        return point(near);
    }
    const double slack = std::max(std::abs(near) * 0x1p-49, tiny);
    return point(near) + Interval{{-slack, true}, {slack, true}};
}

Interval hull(const Interval& a, const Interval& b) {
    if (a.is_empty() || b.is_empty()) {
        return !a.is_empty() ? a : !b.is_empty() ? b : Interval::empty();
    }
    return {looser(a.low, b.low), -looser(-a.high, -b.high)};
}

Interval operator+(const Interval& a, const Interval& b) {
    return {sum_down(a.low, b.low), -sum_down(-a.high, -b.high)};
}

Interval operator*(const Interval& a, const Interval& b) {
    if (a.low.value >= 0 || a.high.value <= 0) {
        return a.low.value >= 0 ? scale(b, a) : scale(-b, -a);
    }
    if (b.low.value >= 0 || b.high.value <= 0) {
        return b.low.value >= 0 ? scale(a, b) : scale(-a, -b);
    }
    return {looser(product_down(a.low, b.high), product_down(a.high, b.low)),
            -looser(product_down(-a.low, b.low), product_down(-a.high, b.high))};
}

Interval operator/(const Interval& a, const Interval& b) {
    const Interval top = b.low.value < 0 ? -a : a;
    const Interval bottom = b.low.value < 0 ? -b : b;
    const auto down = [&](Bound end) { return quotient_down(end, end.value < 0 ? bottom.low : bottom.high); };
    return {down(top.low), -down(-top.high)};
}

Interval power(const Interval& base, Exponent exponent) {
    if (exponent <= 1) {
        return exponent == 1 ? base : Interval::point(1);
    }
    const auto half = [&](const Interval& signed_base) {
        const Interval part = meet(signed_base, non_negative);
        return part.is_empty() ? part : plain_power(part, exponent);
    };
    return hull(half(base), exponent % 2 == 0 ? half(-base) : -half(-base));
}

Interval factor_of(const Interval& product, const Interval& other, const Interval& within) {
    if (product.contains(Interval::point(0)) && other.contains(Interval::point(0))) {
        return within;
    }
    const auto half = [&](const Interval& part) { return part.is_empty() ? part : meet(product / part, within); };
    return hull(half(meet(other, positive)), half(meet(other, -positive)));
}

Interval root_of(const Interval& result, Exponent exponent, const Interval& within) {
    if (exponent == 1) {
        return hull(meet(result, within), Interval::empty());
    }
    const Interval above = plain_root(result, exponent);
    const Interval below = exponent % 2 == 0 ? -above : -plain_root(-result, exponent);
    return hull(meet(above, within), meet(below, within));
}

double sample(const Interval& range) {
    const double low = range.low.value;
    const double high = range.high.value;
    if (!range.is_bounded()) {
        if (low < 0 && high > 0) {
            return 0;
        }
        const double near = std::min(low >= 0 ? low : -high, 1e300);
        const double far = near < 1 ? 1 : std::exp2(std::ceil(std::log2(near) * 1.25) + 1);
        return std::copysign(std::min(far, 1e308), low >= 0 ? 1 : -1);
    }
    if (range.width() < tiny) {
        return range.low.open ? high : low;
    }
    const double unit = std::ldexp(1.0, std::ilogb(range.width()) - 1);
    const double coarse = std::round(range.middle() / (4 * unit)) * (4 * unit);
    return std::abs(coarse - range.middle()) < range.width() / 4 ? coarse : std::round(range.middle() / unit) * unit;
}

} // namespace nullsat::interval
