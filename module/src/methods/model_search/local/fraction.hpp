#pragma once

#include <optional>

namespace nullsat::local {

/// Two whole numbers that doubles hold exactly.
struct Fraction {
    double numerator;
    double denominator;

    [[nodiscard]] double value() const { return numerator / denominator; }
};

/// The simplest fraction from `low` to `high`, either of which may be infinite, unless its denominator is too large.
std::optional<Fraction> simplest_within(double low, double high, double max_denominator = 1e12);
/// The fraction that `value` stands for, if it is too close to a simple one for that to be chance.
std::optional<Fraction> recognise(double value);

} // namespace nullsat::local
