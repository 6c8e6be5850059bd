#pragma once

#include <gmp.h>

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <limits>
#include <string>
#include <string_view>
#include <utility>

namespace nullsat {

/// An exact fraction in lowest terms: two machine words until it outgrows them, then a GMP number.
class Rational {
public:
    Rational() = default;
    template <std::integral Int> Rational(Int value) {
        if (std::cmp_greater(value, overflow) && std::in_range<std::int64_t>(value)) {
            word_.numerator = static_cast<std::int64_t>(value);
        } else {
            assign_wide(value, 1);
        }
    }
    /// Throws `UsageError` if `denominator` is zero.
    Rational(std::int64_t numerator, std::int64_t denominator);
    explicit Rational(mpz_srcptr value);
    /// `value` must be canonical.
    explicit Rational(mpq_srcptr value);
    /// Reads `-12`, `3/4`, `0.25` or `1.`. Throws `InputError` on anything else.
    static Rational parse(std::string_view text);
    /// The exact value of a double. Throws `UsageError` unless it is finite.
    static Rational from_double(double value);

    Rational(const Rational& other) : word_{other.word_}, denominator_{other.denominator_} {
        if (!is_small()) {
            word_.big = clone(other.word_.big);
        }
    }
    Rational(Rational&& other) noexcept
        : word_{std::exchange(other.word_, {})}, denominator_{std::exchange(other.denominator_, 1)} {}
    Rational& operator=(const Rational& other) { return *this = Rational{other}; }
    Rational& operator=(Rational&& other) noexcept {
        std::swap(word_, other.word_);
        std::swap(denominator_, other.denominator_);
        return *this;
    }
    ~Rational() {
        if (!is_small()) {
            release();
        }
    }

    [[nodiscard]] int sign() const {
        return is_small() ? int{word_.numerator > 0} - int{word_.numerator < 0} : mpq_sgn(word_.big);
    }
    [[nodiscard]] bool is_zero() const { return denominator_ == 1 && word_.numerator == 0; }
    [[nodiscard]] bool is_one() const { return denominator_ == 1 && word_.numerator == 1; }
    [[nodiscard]] bool is_integer() const {
        return is_small() ? denominator_ == 1 : mpz_cmp_ui(mpq_denref(word_.big), 1) == 0;
    }
    [[nodiscard]] Rational numerator() const;
    [[nodiscard]] Rational denominator() const;
    /// Throws `UsageError` for zero, as division by zero does.
    [[nodiscard]] Rational inverse() const;
    /// The size in machine words, 1 while the number is small: what one operation on it costs in steps.
    [[nodiscard]] std::size_t words() const {
        return is_small() ? 1 : mpz_size(mpq_numref(word_.big)) + mpz_size(mpq_denref(word_.big));
    }
    /// The length of numerator and denominator together.
    [[nodiscard]] std::size_t bits() const;
    [[nodiscard]] std::size_t hash() const;
    /// Within two units in the last place; infinite if too large.
    [[nodiscard]] double to_double() const;
    [[nodiscard]] std::string to_string() const;
    /// Copies the value into an initialised GMP number.
    void to_mpq(mpq_ptr out) const;

    Rational& operator+=(const Rational& other) {
        std::int64_t sum = 0;
        if (both_words(other) && !__builtin_add_overflow(word_.numerator, other.word_.numerator, &sum) &&
            sum != overflow) {
            word_.numerator = sum;
            return *this;
        }
        return add(other, false);
    }
    Rational& operator-=(const Rational& other) {
        std::int64_t difference = 0;
        if (both_words(other) && !__builtin_sub_overflow(word_.numerator, other.word_.numerator, &difference) &&
            difference != overflow) {
            word_.numerator = difference;
            return *this;
        }
        return add(other, true);
    }
    Rational& operator*=(const Rational& other) {
        std::int64_t product = 0;
        if (both_words(other) && !__builtin_mul_overflow(word_.numerator, other.word_.numerator, &product) &&
            product != overflow) {
            word_.numerator = product;
            return *this;
        }
        return multiply(other);
    }
    Rational& operator/=(const Rational& other) { return *this *= other.inverse(); }

    friend Rational operator+(Rational a, const Rational& b) { return std::move(a += b); }
    friend Rational operator-(Rational a, const Rational& b) { return std::move(a -= b); }
    friend Rational operator*(Rational a, const Rational& b) { return std::move(a *= b); }
    friend Rational operator/(Rational a, const Rational& b) { return std::move(a /= b); }
    friend Rational operator-(Rational a) {
        if (a.is_small()) {
            a.word_.numerator = -a.word_.numerator;
        } else {
            mpq_neg(a.word_.big, a.word_.big);
        }
        return a;
    }
    friend bool operator==(const Rational& a, const Rational& b) {
        return a.denominator_ == b.denominator_ &&
               (a.is_small() ? a.word_.numerator == b.word_.numerator : mpq_equal(a.word_.big, b.word_.big) != 0);
    }
    friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
        return a.denominator_ == b.denominator_ && a.is_small() ? a.word_.numerator <=> b.word_.numerator
                                                                : a.compare(b) <=> 0;
    }

    friend Rational floor(const Rational& value);
    friend Rational gcd(const Rational& a, const Rational& b);
    friend struct Whole;

private:
    class View;
    __extension__ using Wide = __int128;
    union Word {
        std::int64_t numerator = 0;
        mpq_ptr big;
    };
    // Kept out of the small range, so that negation cannot overflow.
    static constexpr std::int64_t overflow = std::numeric_limits<std::int64_t>::min();

    [[nodiscard]] bool is_small() const { return denominator_ != 0; }
    [[nodiscard]] bool both_words(const Rational& other) const { return denominator_ == 1 && other.denominator_ == 1; }
    [[nodiscard]] int compare(const Rational& other) const;
    Rational& add(const Rational& other, bool subtract);
    Rational& multiply(const Rational& other);
    void assign_wide(Wide numerator, Wide denominator);
    void promote();
    void demote();
    void release() noexcept;
    static mpq_ptr clone(mpq_srcptr value);

    Word word_;
    std::int64_t denominator_ = 1; // 0 marks a GMP number
};

inline Rational abs(const Rational& value) {
    return value.sign() < 0 ? -value : value;
}
Rational floor(const Rational& value);
Rational ceil(const Rational& value);
/// The largest fraction of which both are integer multiples; 0 if both are 0.
Rational gcd(const Rational& a, const Rational& b);
/// Throws `LimitError` if the result would be too large to store.
Rational pow(Rational base, std::uint32_t exponent);
std::ostream& operator<<(std::ostream& out, const Rational& value);

} // namespace nullsat
