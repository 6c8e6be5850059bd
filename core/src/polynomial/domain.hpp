#pragma once

#include <nullsat/core/prime_field.hpp>

namespace nullsat {

/// What completes "the variable is", in a message.
std::string describe_domain(const Ring& ring, VariableIndex variable);

/// The field of the variables of `p`; null if they are real or integer, or if there are none.
/// Throws `UsageError` if they are of different fields, or only some are of a field.
const PrimeField* field_of(const Polynomial& p);

FieldElement pow(FieldElement base, std::uint64_t exponent);

/// The integer of least absolute value that stands for `element`, so that -1 stays a small number.
Rational balanced(const FieldElement& element);
/// With such coefficients.
Polynomial balanced(const FieldPolynomial& p);

} // namespace nullsat
