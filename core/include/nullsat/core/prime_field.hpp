#pragma once

#include <nullsat/core/error.hpp>
#include <nullsat/core/polynomial.hpp>

#include <array>
#include <memory>
#include <vector>

namespace nullsat {

class FieldElement;

/// The integers modulo a prime of any size. A field must outlive its elements, and any number of threads may share it.
class PrimeField {
public:
    /// Throws `UsageError` unless `order` is a prime.
    explicit PrimeField(Rational order);
    PrimeField(const PrimeField&) = delete;
    PrimeField& operator=(const PrimeField&) = delete;

    [[nodiscard]] const Rational& order() const { return order_; }

    [[nodiscard]] FieldElement zero() const;
    [[nodiscard]] FieldElement one() const;
    /// The image of a fraction. Throws `UsageError` if the order divides its denominator.
    [[nodiscard]] FieldElement operator()(const Rational& value) const;
    [[nodiscard]] BasicPolynomial<FieldElement> image(const Polynomial& polynomial) const;

private:
    friend class FieldElement;
    friend class ProductSums;

    [[nodiscard]] mp_size_t limbs() const { return static_cast<mp_size_t>(prime_.size()); }
    [[nodiscard]] FieldElement from_integer(mpz_srcptr value) const;
    void reduce(mp_limb_t* product, mp_limb_t* result) const;

    // An element x is stored as x * R, for Montgomery's R: the limbs' range, or 1 if there is only one limb.
    Rational order_;
    std::vector<mp_limb_t> prime_;
    std::vector<mp_limb_t> one_;
    mp_limb_t negated_inverse_ = 0; // of the prime, modulo a limb's range
};

/// An element of a `PrimeField`, which both operands of an operation must share. Up to 256 bits it allocates nothing.
class FieldElement {
public:
    FieldElement(const FieldElement& other) : field_{other.field_}, local_{other.local_} {
        if (other.heap_) {
            copy_heap(other);
        }
    }
    FieldElement(FieldElement&&) noexcept = default;
    FieldElement& operator=(const FieldElement& other) { return *this = FieldElement{other}; }
    FieldElement& operator=(FieldElement&&) noexcept = default;
    ~FieldElement() = default;

    [[nodiscard]] const PrimeField& field() const { return *field_; }
    /// From 0 up to the order.
    [[nodiscard]] Rational value() const;
    [[nodiscard]] bool is_zero() const {
        return heap_ ? mpn_zero_p(heap_.get(), field_->limbs()) != 0
                     : (local_[0] | local_[1] | local_[2] | local_[3]) == 0;
    }
    [[nodiscard]] bool is_one() const { return mpn_cmp(data(), field_->one_.data(), field_->limbs()) == 0; }
    /// What one operation costs in steps: 1 up to 256 bits.
    [[nodiscard]] std::size_t words() const { return (field_->prime_.size() + local_limbs - 1) / local_limbs; }
    [[nodiscard]] std::size_t hash() const;
    [[nodiscard]] std::string to_string() const { return value().to_string(); }
    /// Throws `UsageError` for zero, as division by zero does.
    [[nodiscard]] FieldElement inverse() const;

    FieldElement& operator+=(const FieldElement& other);
    FieldElement& operator-=(const FieldElement& other);
    FieldElement& operator*=(const FieldElement& other);
    FieldElement& operator/=(const FieldElement& other) { return *this *= other.inverse(); }

    friend FieldElement operator+(FieldElement a, const FieldElement& b) { return std::move(a += b); }
    friend FieldElement operator-(FieldElement a, const FieldElement& b) { return std::move(a -= b); }
    friend FieldElement operator*(FieldElement a, const FieldElement& b) { return std::move(a *= b); }
    friend FieldElement operator/(FieldElement a, const FieldElement& b) { return std::move(a /= b); }
    friend FieldElement operator-(const FieldElement& a) { return a.field_->zero() - a; }
    bool operator==(const FieldElement& other) const { return mpn_cmp(data(), other.data(), field_->limbs()) == 0; }

private:
    friend class PrimeField;
    friend class ProductSums;

    static constexpr std::size_t local_limbs = 4;

    explicit FieldElement(const PrimeField& field) : field_{&field} {
        if (field.prime_.size() > local_limbs) {
            heap_ = std::make_unique<mp_limb_t[]>(field.prime_.size());
        }
    }
    void copy_heap(const FieldElement& other);
    [[nodiscard]] mp_limb_t* data() { return heap_ ? heap_.get() : local_.data(); }
    [[nodiscard]] const mp_limb_t* data() const { return heap_ ? heap_.get() : local_.data(); }

    const PrimeField* field_;
    std::array<mp_limb_t, local_limbs> local_{};
    std::unique_ptr<mp_limb_t[]> heap_;
};

inline FieldElement PrimeField::zero() const {
    return FieldElement{*this};
}

std::ostream& operator<<(std::ostream& out, const FieldElement& element);

extern template class BasicPolynomial<FieldElement>;
using FieldPolynomial = BasicPolynomial<FieldElement>;

} // namespace nullsat
