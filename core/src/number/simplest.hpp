#pragma once

#include <nullsat/core/rational.hpp>

#include <optional>

namespace nullsat {

/// The fraction of smallest denominator, then of smallest size, strictly between two bounds; an absent bound is
/// infinite. Requires lower < upper.
Rational simplest_between(const std::optional<Rational>& lower, const std::optional<Rational>& upper);

/// The rational whose `degree`-th power is `value`, if there is one; the non-negative one for an even degree.
std::optional<Rational> exact_root(const Rational& value, std::uint32_t degree);

} // namespace nullsat
