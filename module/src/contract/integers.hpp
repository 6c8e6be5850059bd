#pragma once

#include <nullsat/module/constraint.hpp>

namespace nullsat {

bool has_integers(const Polynomial& polynomial);
/// Whether the polynomial has variables, and all of them are integers.
bool is_over_integers(const Polynomial& polynomial);
/// Whether it also has whole coefficients, so that its values are whole.
bool is_integral(const Polynomial& polynomial);

/// `polynomial ~ 0`, for one over the integers, with coprime coefficients beside a whole constant. An inequality
/// becomes a weak one, and an equation that the coefficients rule out becomes constant.
Constraint tightened(Polynomial polynomial, Relation relation);
/// The same for a constraint over the integers. Any other is left as it is.
Constraint tightened(const Constraint& constraint);
/// For one over the integers: tight cases without a strict inequality. Only a disequality has two.
std::vector<Constraint> weak_cases(const Constraint& constraint);

} // namespace nullsat
