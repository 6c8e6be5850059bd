#pragma once

#include <nullsat/core/prime_field.hpp>

namespace nullsat {

/// A row of sums of products in a prime field. A sum is reduced only when it is taken, which halves a product's cost.
class ProductSums {
public:
    ProductSums(const PrimeField& field, std::size_t count)
        : field_{&field}, width_{2 * field.prime_.size() + 1}, sums_(count * width_), scratch_(width_) {}

    void add(std::size_t position, const FieldElement& a, const FieldElement& b) {
        mp_limb_t* sum = &sums_[position * width_];
        mpn_mul_n(scratch_.data(), a.data(), b.data(), field_->limbs());
        sum[width_ - 1] += mpn_add_n(sum, sum, scratch_.data(), 2 * field_->limbs());
    }

    /// Leaves zero in its place.
    FieldElement take(std::size_t position) {
        const mp_size_t size = field_->limbs();
        mp_limb_t* sum = &sums_[position * width_];
        FieldElement result{*field_};
        if (mpn_zero_p(sum, 2 * size + 1) == 0) {
            mpn_tdiv_qr(scratch_.data(), sum + size, 0, sum + size, size + 1, field_->prime_.data(), size);
            field_->reduce(sum, result.data());
            std::fill_n(sum, width_, 0);
        }
        return result;
    }

private:
    const PrimeField* field_;
    std::size_t width_;
    std::vector<mp_limb_t> sums_;
    std::vector<mp_limb_t> scratch_;
};

} // namespace nullsat
