#include "core/src/number/simplest.hpp"

#include <gmpxx.h>

#include <vector>

namespace nullsat {
namespace {

// Follows the continued fractions of both bounds until they part.
Rational simplest_above(Rational lower, std::optional<Rational> upper) {
    std::vector<Rational> quotients;
    Rational whole = floor(lower);
    while (upper && whole + 1 >= *upper) {
        const Rational rest = lower - whole;
        lower = (*upper - whole).inverse();
        upper = rest.is_zero() ? std::nullopt : std::optional{rest.inverse()};
        quotients.push_back(std::exchange(whole, floor(lower)));
    }
    Rational result = whole + 1;
    for (; !quotients.empty(); quotients.pop_back()) {
        result = quotients.back() + result.inverse();
    }
    return result;
}

} // namespace

Rational simplest_between(const std::optional<Rational>& lower, const std::optional<Rational>& upper) {
    if (lower && lower->sign() >= 0) {
        return simplest_above(*lower, upper);
    }
    if (upper && upper->sign() <= 0) {
        return -simplest_above(-*upper, lower ? std::optional{-*lower} : std::nullopt);
    }
    return 0;
}

std::optional<Rational> exact_root(const Rational& value, std::uint32_t degree) {
    if (value.sign() < 0 && degree % 2 == 0) {
        return std::nullopt;
    }
    mpq_class root;
    value.to_mpq(root.get_mpq_t());
    for (const mpz_ptr part : {root.get_num_mpz_t(), root.get_den_mpz_t()}) {
        if (mpz_root(part, part, degree) == 0) {
            return std::nullopt;
        }
    }
    return Rational{root.get_mpq_t()};
}

} // namespace nullsat
