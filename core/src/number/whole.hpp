#pragma once

#include <nullsat/core/rational.hpp>

namespace nullsat {

/// Arithmetic in place on rationals that are known to be integers, with no gcd and no temporary.
struct Whole {
    static void add_product(Rational& sum, const Rational& a, const Rational& b) {
        sum.is_small() ? void(sum += a * b) : add_long_product(sum, a, b);
    }
    [[nodiscard]] static bool divides(const Rational& divisor, const Rational& value);
    /// The divisor is positive, and leaves no remainder.
    static void divide(Rational& value, const Rational& divisor);

private:
    static void add_long_product(Rational& sum, const Rational& a, const Rational& b);
};

} // namespace nullsat
