// The proof checker. It includes nothing of nullsat but the lexer, and docs/proofs.md states every rule that it has.
#pragma once

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>

namespace nullsat::checker {

/// The proof, or a command of the script, is not accepted.
class Rejection : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

inline void require(bool condition, const char* otherwise) {
    if (!condition) {
        throw Rejection{otherwise};
    }
}

/// Hears of the work that is done, in rough operations, and may throw to stop it.
using Meter = std::function<void(std::uint64_t)>;

/// A set of signs.
using Signs = unsigned;
constexpr Signs negative = 1, zero = 2, positive = 4, any_sign = 7;

constexpr Signs only(int sign) {
    return sign < 0 ? negative : sign == 0 ? zero : positive;
}

constexpr bool within(Signs some, Signs others) {
    return (some & ~others) == 0;
}

/// Every sign that a product may have.
constexpr Signs times(Signs a, Signs b) {
    const Signs mirrored = (b & zero) | (b & negative) << 2U | (b & positive) >> 2U;
    return ((a & positive) != 0 ? b : 0) | ((a & negative) != 0 ? mirrored : 0) | (a & zero);
}

/// Every sign that a sum may have.
constexpr Signs plus(Signs a, Signs b) {
    const bool may_cancel =
        ((a & positive) != 0 && (b & negative) != 0) || ((a & negative) != 0 && (b & positive) != 0);
    return may_cancel ? any_sign : ((a | b) & ~zero) | (a & b & zero);
}

constexpr Signs raised(Signs base, std::uint64_t exponent) {
    if (exponent % 2 == 1) {
        return base;
    }
    return exponent == 0 ? positive : (base & zero) | (base != zero ? positive : 0);
}

} // namespace nullsat::checker
