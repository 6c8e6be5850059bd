#pragma once

#include "solver/src/term/sorts.hpp"

#include <nullsat/core/real.hpp>

// How SMT-LIB spells numbers.
namespace nullsat::model {

/// `(- 2)`.
std::string spell_integer(const Rational& value);
/// `2.0` or `(- (/ 1.0 3.0))`.
std::string spell(const Rational& value);
/// A rational as above, or else `(root-of-with-interval (coeffs (- 2) 0 1) 1.0 2.0)`.
std::string spell_with_interval(const Real& value);
/// A rational as above, or else Z3's `(root-obj (+ (^ x 2) (- 2)) 2)`.
std::string spell_as_root_object(const Real& value);
/// `(- 0.5)` or `1.41?`: at most `digits` places, cut off, with a question mark if more follow.
std::string spell_as_decimal(const Real& value, std::uint32_t digits);

/// A value of any sort, with its sort's table still alive. Truth is 1 or 0, and elements are numbered.
struct Value {
    const term::SortInfo* sort;
    Real number;
};

/// What stands between a declared sort's name and an element's number, as in Z3.
constexpr std::string_view element_infix = "!val!";
/// `U!val!0`, without bars.
std::string element_name(const Value& element);
/// Any value, with irrational ones as Z3 has them.
std::string spell(const Value& value);

} // namespace nullsat::model
