#pragma once

#include "core/src/number/product_sums.hpp"

namespace nullsat::f4 {

class WideEliminator;

/// The interface of `Field`, for a prime of any size.
class WideField {
public:
    using Coefficient = FieldElement;
    using Value = FieldElement;
    using Elimination = WideEliminator;

    class Sums : public ProductSums {
    public:
        Sums(const WideField& field, std::size_t size) : ProductSums{*field.field_, size}, one_{field.one()} {}

        using ProductSums::add;
        void add(std::size_t position, const FieldElement& value) { add(position, value, one_); }
        void add_multiple(const FieldElement& factor, std::span<const FieldElement> row) {
            for (std::size_t i = 0; i < row.size(); ++i) {
                add(i, factor, row[i]);
            }
        }

    private:
        FieldElement one_;
    };

    explicit WideField(std::shared_ptr<const PrimeField> field) : field_{std::move(field)}, words_{zero().words()} {}

    [[nodiscard]] const PrimeField& prime_field() const { return *field_; }
    [[nodiscard]] std::uint64_t steps(std::size_t length) const { return 1 + length * words_ * words_ / 2; }

    [[nodiscard]] FieldElement zero() const { return field_->zero(); }
    [[nodiscard]] FieldElement one() const { return field_->one(); }
    [[nodiscard]] static FieldElement multiply(const FieldElement& a, const FieldElement& b) { return a * b; }
    [[nodiscard]] static FieldElement inverse(const FieldElement& a) { return a.inverse(); }
    [[nodiscard]] FieldElement dot(std::span<const FieldElement> a, std::span<const FieldElement> b) const {
        ProductSums sum{*field_, 1};
        for (std::size_t i = 0; i < a.size(); ++i) {
            sum.add(0, a[i], b[i]);
        }
        return sum.take(0);
    }

    [[nodiscard]] static const FieldElement& coefficient(const FieldElement& a) { return a; }
    [[nodiscard]] static const FieldElement& value(const FieldElement& a) { return a; }

private:
    std::shared_ptr<const PrimeField> field_;
    std::size_t words_;
};

} // namespace nullsat::f4
