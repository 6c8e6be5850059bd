#include "module/src/methods/model_search/local/fraction.hpp"

#include <algorithm>
#include <cmath>

namespace nullsat::local {

std::optional<Fraction> simplest_within(double low, double high, double max_denominator) {
    if (low <= 0 && high >= 0) {
        return Fraction{0, 1};
    }
    const double sign = high < 0 ? -1 : 1;
    if (high < 0) {
        std::swap(low, high);
    }
    low *= sign;
    high *= sign;
    // The two latest convergents of the continued fraction that both ends share.
    Fraction last{1, 0};
    Fraction older{0, 1};
    while (last.denominator <= max_denominator && std::isfinite(low)) {
        const bool ends = std::ceil(low) <= high;
        const double digit = ends ? std::ceil(low) : std::floor(low);
        older = {digit * last.numerator + older.numerator, digit * last.denominator + older.denominator};
        std::swap(last, older);
        if (ends && last.denominator <= max_denominator && std::isfinite(last.numerator)) {
            return Fraction{sign * last.numerator, last.denominator};
        }
        std::swap(low, high);
        low = 1 / (low - digit);
        high = 1 / (high - digit);
    }
    return std::nullopt;
}

std::optional<Fraction> recognise(double value) {
    const double noise = 1e-11 * std::max(1.0, std::abs(value));
    return simplest_within(value - noise, value + noise, std::max(1.0, 0.03 / std::sqrt(noise)));
}

} // namespace nullsat::local
