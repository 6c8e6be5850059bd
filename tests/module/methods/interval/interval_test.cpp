#include "module/src/methods/interval/interval.hpp"

#include <doctest/doctest.h>

#include <array>
#include <random>
#include <vector>

namespace nullsat::interval {
namespace {

Interval closed(double low, double high) {
    return {{low, low == -infinity}, {high, high == infinity}};
}

bool has_member(const Interval& range, const Rational& value) {
    const auto above = [](const Rational& x, Bound bound) {
        if (std::isinf(bound.value)) {
            return bound.value < 0;
        }
        return bound.open ? x > Rational::from_double(bound.value) : x >= Rational::from_double(bound.value);
    };
    return above(value, range.low) && above(-value, -range.high);
}

/// Intervals whose ends are awkward for floating point, each with an exact member.
class Ranges {
public:
    std::pair<Interval, Rational> next() {
        for (;;) {
            const Interval range{end(), end()};
            const double anchor = std::array{range.low.value, range.high.value, 0.0, end().value}[engine_() % 4];
            if (range.is_empty() || std::isinf(anchor)) {
                continue;
            }
            const Rational shift = std::array<Rational, 3>{0, {1, 1LL << 62}, {-1, 1LL << 62}}[engine_() % 3];
            const Rational member =
                anchor == 0 ? pow(shift, 20) * shift.sign() : Rational::from_double(anchor) * (shift + 1);
            if (has_member(range, member)) {
                return {range, member};
            }
        }
    }

private:
    Bound end() {
        constexpr std::array sizes{0.0,     0.0,  1.0,    2.0,    3.0,   9.0,     0.1,
                                   1 / 3.0, 1e17, 1e-160, 5e-324, 1e200, 1.7e308, infinity};
        const double value = sizes[engine_() % sizes.size()] * (engine_() % 2 == 0 ? 1 : -1);
        return {value, std::isinf(value) || engine_() % 2 == 0};
    }

    std::mt19937 engine_{1};
};

TEST_CASE("every operation encloses the exact result") {
    Ranges ranges;
    for (unsigned round = 0; round < 8000; ++round) {
        const auto [a, x] = ranges.next();
        const auto [b, y] = ranges.next();
        const Exponent exponent = 1 + round % 5;
        REQUIRE(has_member(a + b, x + y));
        REQUIRE(has_member(a - b, x - y));
        REQUIRE(has_member(a * b, x * y));
        REQUIRE(has_member(power(a, exponent), pow(x, exponent)));
        REQUIRE(has_member(Interval::around(x * y), x * y));
        REQUIRE(has_member(root_of(power(a, exponent), exponent, {}), x));
        REQUIRE(has_member(root_of(Interval::around(pow(x, exponent)), exponent, a), x));
        REQUIRE(has_member(factor_of(Interval::around(x * y), b, a), x));
        if (!y.is_zero()) {
            REQUIRE(has_member(factor_of(a, b, {}), x / y));
        }
        REQUIRE(std::isfinite(sample(a)));
    }
}

TEST_CASE("results are exact wherever doubles are") {
    const Interval positive{{0, true}, {infinity, true}};
    CHECK(power({}, 2) == closed(0, infinity));
    CHECK(positive * positive == positive);
    CHECK(positive * closed(0, 1) == closed(0, infinity));
    CHECK(Interval{} * Interval::point(0) == Interval::point(0));
    CHECK(closed(-2, 3) * closed(-5, 4) == closed(-15, 12));
    CHECK(closed(3, 6) / Interval::point(-3) == closed(-2, -1));
    CHECK(root_of(closed(-27, 1000), 3, {}) == closed(-3, 10));
    CHECK(root_of(closed(4, 9), 2, closed(-1, 5)) == closed(2, 3));
    CHECK(factor_of(closed(1, 1), closed(-1, 2), closed(0, infinity)) == closed(0.5, infinity));
    CHECK(factor_of(positive, Interval::point(0), {}).is_empty());
}

TEST_CASE("a sample is short and well inside") {
    CHECK(sample({}) == 0);
    CHECK(sample(closed(-3, 5)) == 0);
    CHECK(sample(closed(0, 1)) == 0.5);
    CHECK(sample(closed(0, infinity)) == 1);
    CHECK(sample(closed(-infinity, -100)) < -100);
    CHECK(sample(closed(7, 7)) == 7);
}

} // namespace
} // namespace nullsat::interval
