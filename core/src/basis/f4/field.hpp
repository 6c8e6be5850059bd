#pragma once

#include <nullsat/core/modular.hpp>

#include <cstdint>
#include <limits>

namespace nullsat::f4 {

/// A residue of least absolute value. Four products of them fit a word with room to spare.
using Residue = std::int32_t;

constexpr std::uint64_t prime_bound = std::uint64_t{1} << 31U;

/// Arithmetic modulo a prime below `prime_bound`.
class Field {
public:
    explicit Field(std::uint64_t prime)
        : prime_{static_cast<std::int64_t>(prime)}, reciprocal_{static_cast<std::int64_t>(
                                                        std::numeric_limits<std::uint64_t>::max() / prime)} {}

    [[nodiscard]] std::int64_t prime() const { return prime_; }

    /// Barrett's reduction, for any word.
    [[nodiscard]] Residue reduce(std::int64_t value) const {
        __extension__ using Wide = __int128;
        const auto quotient = static_cast<std::int64_t>(Wide{value} * reciprocal_ >> 64U);
        const std::int64_t remainder = value - quotient * prime_;
        return static_cast<Residue>(remainder - (prime_ & ((prime_ / 2 - remainder) >> 63U)));
    }
    [[nodiscard]] Residue multiply(Residue a, Residue b) const { return reduce(std::int64_t{a} * b); }
    [[nodiscard]] Residue inverse(Residue a) const {
        return reduce(static_cast<std::int64_t>(to_modular(a).inverse().value()));
    }

    [[nodiscard]] std::uint32_t non_negative(Residue a) const {
        return static_cast<std::uint32_t>(a < 0 ? a + prime_ : a);
    }
    [[nodiscard]] Modular to_modular(Residue a) const { return {non_negative(a), static_cast<std::uint64_t>(prime_)}; }

private:
    std::int64_t prime_;
    std::int64_t reciprocal_;
};

} // namespace nullsat::f4
