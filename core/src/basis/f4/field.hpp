#pragma once

#include "core/src/basis/f4/kernel.hpp"

#include <nullsat/core/modular.hpp>

#include <limits>
#include <numeric>
#include <utility>

namespace nullsat::f4 {

constexpr std::uint64_t prime_bound = std::uint64_t{1} << 31U;

class Eliminator;

/// Arithmetic modulo a prime below `prime_bound`. `WideField` has the same interface for any prime.
class Field {
public:
    /// A number in a polynomial, and in a matrix.
    using Coefficient = Modular;
    using Value = Residue;
    using Elimination = Eliminator;

    /// A dense row to which multiples of others are added.
    class Sums {
    public:
        Sums(const Field& field, std::size_t size) : field_{&field}, sums_(size) {}

        void add(std::size_t position, Residue value) { sums_[position] += value; }
        void add_multiple(Residue factor, std::span<const Residue> row) {
            field_->kernels_->add_multiple(sums_.data(), factor, row, field_->square());
        }
        /// Leaves zero in its place.
        Residue take(std::size_t position) { return field_->reduce(std::exchange(sums_[position], 0)); }

    private:
        const Field* field_;
        std::vector<std::int64_t> sums_;
    };

    explicit Field(std::uint64_t prime, const Kernels& kernels = *available_kernels().front())
        : prime_{static_cast<std::int64_t>(prime)},
          reciprocal_{static_cast<std::int64_t>(std::numeric_limits<std::uint64_t>::max() / prime)}, kernels_{
                                                                                                         &kernels} {}

    [[nodiscard]] std::int64_t prime() const { return prime_; }
    [[nodiscard]] std::int64_t square() const { return prime_ * prime_; }
    [[nodiscard]] const Kernels& kernels() const { return *kernels_; }
    /// What a pass over a dense row costs.
    [[nodiscard]] static std::uint64_t steps(std::size_t length) { return 1 + length / 128; }

    /// Barrett's reduction, for any word.
    [[nodiscard]] Residue reduce(std::int64_t value) const {
        __extension__ using Wide = __int128;
        const auto quotient = static_cast<std::int64_t>(Wide{value} * reciprocal_ >> 64U);
        const std::int64_t remainder = value - quotient * prime_;
        return static_cast<Residue>(remainder - (prime_ & ((prime_ / 2 - remainder) >> 63U)));
    }
    /// Replaces each lane, which a kernel left, by the residue of `sign` times it. Returns whether any is not zero.
    bool reduce(Lanes& entry, std::int64_t sign = 1) const {
        if (kernels_->reduce != nullptr) {
            return kernels_->reduce(entry, sign, prime_, rounded_reciprocal_);
        }
        std::int64_t any = 0;
        for (std::int64_t& value : entry) {
            any |= value = reduce(sign * value);
        }
        return any != 0;
    }
    [[nodiscard]] static Residue zero() { return 0; }
    [[nodiscard]] static Residue one() { return 1; }
    [[nodiscard]] Residue multiply(Residue a, Residue b) const { return reduce(std::int64_t{a} * b); }
    [[nodiscard]] Residue inverse(Residue a) const { return value(coefficient(a).inverse()); }
    /// `b` is at least as long as `a`.
    [[nodiscard]] Residue dot(std::span<const Residue> a, std::span<const Residue> b) const {
        Lanes parts = kernels_->dot(a, b.data(), square());
        reduce(parts);
        return reduce(std::accumulate(parts.begin(), parts.end(), std::int64_t{0}));
    }

    [[nodiscard]] std::uint32_t non_negative(Residue a) const {
        return static_cast<std::uint32_t>(a < 0 ? a + prime_ : a);
    }
    [[nodiscard]] Modular coefficient(Residue a) const { return {non_negative(a), static_cast<std::uint64_t>(prime_)}; }
    [[nodiscard]] Residue value(const Modular& a) const { return reduce(static_cast<std::int64_t>(a.value())); }

private:
    std::int64_t prime_;
    std::int64_t reciprocal_;
    double rounded_reciprocal_ = 1 / static_cast<double>(prime_);
    const Kernels* kernels_;
};

} // namespace nullsat::f4
