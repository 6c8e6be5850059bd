#include <nullsat/core/rational.hpp>

#include "core/src/support/hash.hpp"

#include "core/src/number/whole.hpp"
#include "core/src/support/floating_point.hpp"

#include <nullsat/core/error.hpp>

#include <gmpxx.h>

#include <array>
#include <bit>
#include <cmath>
#include <numeric>

namespace nullsat {
namespace {

static_assert(sizeof(long) == 8 && GMP_LIMB_BITS == 64, "nullsat needs 64-bit longs and limbs");

constexpr std::int64_t largest_word = std::numeric_limits<std::int64_t>::max();

// One division first, since the binary algorithm is slow on operands of unequal size.
std::int64_t word_gcd(std::int64_t any, std::int64_t positive) {
    return positive == 1 ? 1 : std::gcd(any % positive, positive);
}

bool fits_word(mpz_srcptr value) {
    return mpz_size(value) <= 1 && mpz_getlimbn(value, 0) <= static_cast<mp_limb_t>(largest_word);
}

mpq_ptr allocate() {
    auto* value = new __mpq_struct;
    mpq_init(value);
    return value;
}

} // namespace

/// Any rational as a read-only GMP number, without allocation.
class Rational::View {
public:
    explicit View(const Rational& value) {
        if (!value.is_small()) {
            number_ = *value.word_.big;
            return;
        }
        limbs_ = {static_cast<mp_limb_t>(std::abs(value.word_.numerator)), static_cast<mp_limb_t>(value.denominator_)};
        mpz_roinit_n(mpq_numref(&number_), &limbs_.front(), value.sign());
        mpz_roinit_n(mpq_denref(&number_), &limbs_.back(), 1);
    }
    View(const View&) = delete;
    View& operator=(const View&) = delete;

    [[nodiscard]] mpq_srcptr get() const { return &number_; }
    [[nodiscard]] mpz_srcptr numerator() const { return mpq_numref(&number_); }
    [[nodiscard]] mpz_srcptr denominator() const { return mpq_denref(&number_); }

private:
    std::array<mp_limb_t, 2> limbs_{};
    __mpq_struct number_{};
};

Rational::Rational(std::int64_t numerator, std::int64_t denominator)
    : Rational{Rational{numerator} / Rational{denominator}} {}

Rational::Rational(mpz_srcptr value) {
    if (fits_word(value)) {
        word_.numerator = mpz_get_si(value);
        return;
    }
    promote();
    mpq_set_z(word_.big, value);
}

Rational::Rational(mpq_srcptr value) : denominator_{0} {
    word_.big = clone(value);
    demote();
}

Rational Rational::from_double(double value) {
    const DefaultFloatingPoint guard;
    if (!std::isfinite(value)) {
        throw UsageError{"Rational::from_double needs a finite number"};
    }
    Rational result;
    result.promote();
    mpq_set_d(result.word_.big, value);
    result.demote();
    return result;
}

mpq_ptr Rational::clone(mpq_srcptr value) {
    auto* copy = new __mpq_struct;
    mpz_init_set(mpq_numref(copy), mpq_numref(value));
    mpz_init_set(mpq_denref(copy), mpq_denref(value));
    return copy;
}

void Rational::release() noexcept {
    mpq_clear(word_.big);
    delete word_.big;
}

void Rational::promote() {
    if (is_small()) {
        word_.big = clone(View{*this}.get());
        denominator_ = 0;
    }
}

void Rational::demote() {
    if (fits_word(mpq_numref(word_.big)) && fits_word(mpq_denref(word_.big))) {
        const std::int64_t numerator = mpz_get_si(mpq_numref(word_.big));
        const std::int64_t denominator = mpz_get_si(mpq_denref(word_.big));
        release();
        word_.numerator = numerator;
        denominator_ = denominator;
    }
}

// This number is small, and the fraction is in lowest terms.
void Rational::assign_wide(Wide numerator, Wide denominator) {
    if (numerator >= -largest_word && numerator <= largest_word && denominator <= largest_word) {
        word_.numerator = static_cast<std::int64_t>(numerator);
        denominator_ = static_cast<std::int64_t>(denominator);
        return;
    }
    const auto store = [](mpz_ptr out, Wide value) {
        const Wide size = value < 0 ? -value : value;
        mp_limb_t* limbs = mpz_limbs_write(out, 2);
        limbs[0] = static_cast<mp_limb_t>(size);
        limbs[1] = static_cast<mp_limb_t>(size >> 64U);
        mpz_limbs_finish(out, value < 0 ? -2 : 2);
    };
    word_.big = allocate();
    denominator_ = 0;
    store(mpq_numref(word_.big), numerator);
    store(mpq_denref(word_.big), denominator);
}

Rational& Rational::add(const Rational& other, bool subtract) {
    if (is_small() && other.is_small()) {
        // Knuth's scheme: only a factor of both denominators can cancel.
        const std::int64_t common = word_gcd(denominator_, other.denominator_);
        const std::int64_t mine = common == 1 ? denominator_ : denominator_ / common;
        const std::int64_t theirs = common == 1 ? other.denominator_ : other.denominator_ / common;
        const Wide addend = Wide{other.word_.numerator} * mine;
        const Wide sum = Wide{word_.numerator} * theirs + (subtract ? -addend : addend);
        const std::int64_t cancel = common == 1 ? 1 : std::gcd(static_cast<std::int64_t>(sum % common), common);
        if (cancel == 1) {
            assign_wide(sum, Wide{mine} * other.denominator_);
        } else {
            assign_wide(sum / cancel, Wide{mine} * (other.denominator_ / cancel));
        }
        return *this;
    }
    if (&other == this) {
        return *this *= subtract ? 0 : 2;
    }
    const bool integers = is_integer() && other.is_integer();
    promote();
    const View view{other};
    if (integers) {
        (subtract ? mpz_sub : mpz_add)(mpq_numref(word_.big), mpq_numref(word_.big), view.numerator());
    } else {
        (subtract ? mpq_sub : mpq_add)(word_.big, word_.big, view.get());
    }
    demote();
    return *this;
}

Rational& Rational::multiply(const Rational& other) {
    if (is_small() && other.is_small()) {
        const std::int64_t a = word_gcd(word_.numerator, other.denominator_);
        const std::int64_t b = word_gcd(other.word_.numerator, denominator_);
        if (a == 1 && b == 1) {
            assign_wide(Wide{word_.numerator} * other.word_.numerator, Wide{denominator_} * other.denominator_);
        } else {
            assign_wide(Wide{word_.numerator / a} * (other.word_.numerator / b),
                        Wide{denominator_ / b} * (other.denominator_ / a));
        }
        return *this;
    }
    if (&other == this) {
        mpq_mul(word_.big, word_.big, word_.big);
        return *this;
    }
    const bool integers = is_integer() && other.is_integer();
    promote();
    const View view{other};
    if (integers) {
        mpz_mul(mpq_numref(word_.big), mpq_numref(word_.big), view.numerator());
    } else {
        mpq_mul(word_.big, word_.big, view.get());
    }
    demote();
    return *this;
}

int Rational::compare(const Rational& other) const {
    if (is_small() && other.is_small()) {
        const Wide left = Wide{word_.numerator} * other.denominator_;
        const Wide right = Wide{other.word_.numerator} * denominator_;
        return int{left > right} - int{left < right};
    }
    return mpq_cmp(View{*this}.get(), View{other}.get());
}

Rational Rational::inverse() const {
    if (is_zero()) {
        throw UsageError{"division by zero"};
    }
    Rational result = *this;
    if (is_small()) {
        result.word_.numerator = sign() * denominator_;
        result.denominator_ = std::abs(word_.numerator);
    } else {
        mpq_inv(result.word_.big, result.word_.big);
    }
    return result;
}

Rational Rational::numerator() const {
    return is_small() ? Rational{word_.numerator} : Rational{mpq_numref(word_.big)};
}

Rational Rational::denominator() const {
    return is_small() ? Rational{denominator_} : Rational{mpq_denref(word_.big)};
}

std::size_t Rational::bits() const {
    if (is_small()) {
        return std::bit_width(static_cast<std::uint64_t>(std::abs(word_.numerator))) +
               std::bit_width(static_cast<std::uint64_t>(denominator_));
    }
    return mpz_sizeinbase(mpq_numref(word_.big), 2) + mpz_sizeinbase(mpq_denref(word_.big), 2);
}

std::size_t Rational::hash() const {
    if (is_small()) {
        return mix_hash(mix_hash(0, static_cast<std::uint64_t>(word_.numerator)),
                        static_cast<std::uint64_t>(denominator_));
    }
    std::size_t hash = sign() < 0 ? 1 : 0;
    for (const mpz_srcptr part : {mpq_numref(word_.big), mpq_denref(word_.big)}) {
        for (std::size_t limb = 0; limb < mpz_size(part); ++limb) {
            hash = mix_hash(hash, mpz_limbs_read(part)[limb]);
        }
    }
    return hash;
}

double Rational::to_double() const {
    const DefaultFloatingPoint guard;
    constexpr std::int64_t exact = std::int64_t{1} << 53U;
    if (is_small() && std::abs(word_.numerator) <= exact && denominator_ <= exact) {
        return static_cast<double>(word_.numerator) / static_cast<double>(denominator_);
    }
    return mpq_get_d(View{*this}.get());
}

void Rational::to_mpq(mpq_ptr out) const {
    mpq_set(out, View{*this}.get());
}

Rational floor(const Rational& value) {
    if (value.is_small()) {
        const std::int64_t quotient = value.word_.numerator / value.denominator_;
        return value.word_.numerator % value.denominator_ < 0 ? quotient - 1 : quotient;
    }
    Rational result;
    result.promote();
    mpz_fdiv_q(mpq_numref(result.word_.big), mpq_numref(value.word_.big), mpq_denref(value.word_.big));
    result.demote();
    return result;
}

Rational ceil(const Rational& value) {
    return -floor(-value);
}

Rational gcd(const Rational& a, const Rational& b) {
    Rational result;
    if (a.is_small() && b.is_small()) {
        result.assign_wide(b.is_zero() ? std::abs(a.word_.numerator)
                                       : word_gcd(a.word_.numerator, std::abs(b.word_.numerator)),
                           Rational::Wide{a.denominator_ / word_gcd(a.denominator_, b.denominator_)} * b.denominator_);
        return result;
    }
    const Rational::View left{a};
    const Rational::View right{b};
    result.promote();
    mpz_gcd(mpq_numref(result.word_.big), left.numerator(), right.numerator());
    mpz_lcm(mpq_denref(result.word_.big), left.denominator(), right.denominator());
    result.demote();
    return result;
}

void Whole::add_long_product(Rational& sum, const Rational& a, const Rational& b) {
    mpz_addmul(mpq_numref(sum.word_.big), Rational::View{a}.numerator(), Rational::View{b}.numerator());
    sum.demote();
}

bool Whole::divides(const Rational& divisor, const Rational& value) {
    return value.both_words(divisor)
               ? value.word_.numerator % divisor.word_.numerator == 0
               : mpz_divisible_p(Rational::View{value}.numerator(), Rational::View{divisor}.numerator()) != 0;
}

void Whole::divide(Rational& value, const Rational& divisor) {
    if (!value.is_small()) {
        mpz_divexact(mpq_numref(value.word_.big), mpq_numref(value.word_.big), Rational::View{divisor}.numerator());
        value.demote();
    } else if (!value.is_zero()) {
        value.word_.numerator /= divisor.word_.numerator;
    }
}

Rational pow(Rational base, std::uint32_t exponent) {
    // One multiplication of this size still ends within the time that limits promise.
    constexpr std::size_t most_bits = std::size_t{1} << 24U;
    if (exponent > 1 && base.bits() > 2 && (base.bits() - 2) * exponent > most_bits) {
        throw LimitError{"a power has more than " + std::to_string(most_bits) + " bits"};
    }
    if (base.bits() * exponent > 128) {
        // Powers of coprime numbers are coprime, so the gcds of a product would be wasted.
        mpq_class power;
        base.to_mpq(power.get_mpq_t());
        mpz_pow_ui(power.get_num_mpz_t(), power.get_num_mpz_t(), exponent);
        mpz_pow_ui(power.get_den_mpz_t(), power.get_den_mpz_t(), exponent);
        return Rational{power.get_mpq_t()};
    }
    Rational result = 1;
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1) {
            result *= base;
        }
        if (exponent > 1) {
            base *= base;
        }
    }
    return result;
}

} // namespace nullsat
