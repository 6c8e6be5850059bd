#pragma once

#include <nullsat/core/rational.hpp>

namespace nullsat::linear {

/// `real + delta * δ` for a positive δ as small as needed, so that x < c becomes x ≤ c − δ.
struct DeltaRational {
    Rational real;
    Rational delta;

    /// Adds `factor * other`.
    void add_multiple(const Rational& factor, const DeltaRational& other) {
        if (!other.real.is_zero()) {
            real += factor * other.real;
        }
        if (!other.delta.is_zero()) {
            delta += factor * other.delta;
        }
    }
    [[nodiscard]] bool is_whole() const { return delta.is_zero() && real.is_integer(); }
    [[nodiscard]] Rational at(const Rational& small) const { return delta.is_zero() ? real : real + delta * small; }

    friend DeltaRational operator-(const DeltaRational& a, const DeltaRational& b) {
        return {a.real - b.real, a.delta - b.delta};
    }
    friend DeltaRational operator*(const DeltaRational& a, const Rational& factor) {
        return {a.real * factor, a.delta * factor};
    }
    friend Rational floor(const DeltaRational& a) {
        return a.real.is_integer() && a.delta.sign() < 0 ? a.real - 1 : floor(a.real);
    }
    friend std::strong_ordering operator<=>(const DeltaRational&, const DeltaRational&) = default;
};

} // namespace nullsat::linear
