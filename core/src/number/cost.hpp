#pragma once

#include <nullsat/core/budget.hpp>
#include <nullsat/core/rational.hpp>

#include <algorithm>

namespace nullsat {

/// Whether `count` products or sums of numbers like `a` and `b` would end within the budget's time and memory.
/// GMP cannot be stopped once it has begun, and a chain of squarings doubles the length each time.
inline bool admits_operations(const Rational& a, const Rational& b, std::uint64_t count, Budget& budget) {
    const std::uint64_t words = a.words() + b.words();
    if (constexpr std::uint64_t short_words = 64; words <= short_words) {
        return true;
    }
    // A fraction pays for gcds, and a long product needs room for its transforms.
    const std::uint64_t gcd_words = a.is_integer() && b.is_integer() ? 0 : std::min(a.words(), b.words());
    return budget.admits(count * (8 * words + std::min<std::uint64_t>(gcd_words / 64, 200) * gcd_words),
                         (count + 5) * words * sizeof(mp_limb_t));
}

/// As `admits_operations`, but throws `BudgetExhausted` where that returns false.
inline void require_operations(const Rational& a, const Rational& b, std::uint64_t count, Budget& budget) {
    if (!admits_operations(a, b, count, budget)) {
        throw BudgetExhausted{};
    }
}

} // namespace nullsat
