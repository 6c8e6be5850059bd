#pragma once

#include <nullsat/core/real.hpp>

// How SMT-LIB spells numbers.
namespace nullsat::model {

/// `2.0` or `(- (/ 1.0 3.0))`.
std::string spell(const Rational& value);
/// A rational as above, or else `(root-of-with-interval (coeffs (- 2) 0 1) 1.0 2.0)`.
std::string spell_with_interval(const Real& value);
/// A rational as above, or else Z3's `(root-obj (+ (^ x 2) (- 2)) 2)`.
std::string spell_as_root_object(const Real& value);
/// `(- 0.5)` or `1.41?`: at most `digits` places, cut off, with a question mark if more follow.
std::string spell_as_decimal(const Real& value, std::uint32_t digits);

} // namespace nullsat::model
