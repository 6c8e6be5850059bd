#pragma once

#include <nullsat/core/error.hpp>
#include <nullsat/core/rational.hpp>

#include <string>

// docs/guarantees.md states these limits.
namespace nullsat::term {

constexpr std::uint32_t max_degree = 1'000'000;
constexpr std::size_t max_number_digits = 1'000'000;
constexpr std::size_t max_number_bits = max_number_digits * 10 / 3;
/// What all the numbers of a problem may take together.
constexpr std::size_t max_number_megabytes = 250;
constexpr std::size_t max_terms = 500'000'000;
/// How many terms the calls of defined functions in one command may copy.
constexpr std::size_t max_expansion = 5'000'000;
constexpr std::size_t max_distinct_arguments = 1'000;
/// Testing a larger one for a prime would take seconds.
constexpr std::size_t max_order_bits = 4'096;
constexpr std::size_t max_sorts = 65'000;
constexpr std::size_t max_sort_length = 1'000;
/// For reading one algebraic number, which no check's limits cover.
constexpr std::uint64_t max_root_steps = 50'000'000;

[[noreturn]] inline void throw_limit(const std::string& what, std::size_t limit, const std::string& unit = "") {
    throw LimitError{what + " exceeds the limit of " + std::to_string(limit) + (unit.empty() ? "" : " ") + unit};
}

inline void check_bits(std::size_t bits) {
    if (bits > max_number_bits) {
        throw_limit("a number", max_number_digits, "digits");
    }
}

inline void check_size(const Rational& number) {
    if (number.words() > 1) {
        check_bits(number.bits());
    }
}

inline Rational checked_number(std::string_view text) {
    if (text.size() > max_number_digits) {
        throw_limit("a number", max_number_digits, "digits");
    }
    return Rational::parse(text);
}

/// Refuses a power that is far too large before computing it.
inline Rational checked_power(const Rational& base, std::uint32_t exponent) {
    if (!base.is_zero()) {
        check_bits((base.bits() - 2) * exponent);
    }
    Rational result = pow(base, exponent);
    check_size(result);
    return result;
}

} // namespace nullsat::term
