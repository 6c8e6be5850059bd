#pragma once

#include "core/src/real/multivariate.hpp"

namespace nullsat::algebra {

/// A fraction of polynomials over Z, in lowest terms and with a positive leading coefficient below.
class RationalFunction {
public:
    explicit RationalFunction(real::Multivariate numerator);

    [[nodiscard]] const real::Multivariate& numerator() const { return numerator_; }
    [[nodiscard]] const real::Multivariate& denominator() const { return denominator_; }
    [[nodiscard]] bool is_zero() const { return numerator_.is_zero(); }
    [[nodiscard]] bool is_one() const;
    /// That of the leading coefficient above, if it is not zero.
    [[nodiscard]] int sign() const;
    /// The size of a number that costs as much in a product.
    [[nodiscard]] std::size_t words() const;
    /// Throws `UsageError` for zero.
    [[nodiscard]] RationalFunction inverse() const;

    RationalFunction& operator+=(const RationalFunction& other);
    RationalFunction& operator*=(const RationalFunction& other);

    friend RationalFunction operator*(RationalFunction a, const RationalFunction& b) { return std::move(a *= b); }
    friend RationalFunction operator/(RationalFunction a, const RationalFunction& b) {
        return std::move(a *= b.inverse());
    }
    friend RationalFunction operator-(RationalFunction a) {
        a.numerator_ = -std::move(a.numerator_);
        return a;
    }
    /// The largest fraction of which both are polynomial multiples.
    friend RationalFunction gcd(const RationalFunction& a, const RationalFunction& b);

private:
    real::Multivariate numerator_;
    real::Multivariate denominator_;
};

} // namespace nullsat::algebra
