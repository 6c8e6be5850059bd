#pragma once

#include "module/src/methods/groebner/bounds.hpp"

namespace nullsat::groebner {

/// A polynomial as a sum of products of monic atoms, each with what is known of its sign.
struct Decomposition {
    struct Summand {
        Rational coefficient;
        /// The variable of each power is the position of an atom.
        std::vector<Power> powers;
    };

    std::vector<Claim> atoms;
    std::vector<Summand> summands;
};

/// The atoms are the variables.
Decomposition by_terms(const Polynomial& p, const Bounds& bounds);
/// Squares with positive weights, and a non-negative constant, if completing squares from the top gives them.
/// For a monic quadratic that is the LDL^T decomposition, which succeeds just if it is positive semidefinite.
std::optional<Decomposition> by_squares(const Polynomial& p, Budget& budget);
/// One product: the variables that divide the monic `p`, and the rest. Nothing is known of the atoms.
Decomposition by_content(const Polynomial& p);
/// The same, but with the rest in irreducible factors, where the build can factor. Throws `BudgetExhausted`.
Decomposition by_factors(const Polynomial& p, Budget& budget);

/// The greatest common divisor of the monomials.
Monomial monomial_content(const Polynomial& p);
/// Whether `p` is a x + b, for some variable x, with a single term as a or b. Then it has no factors but its content.
bool is_plainly_irreducible(const Polynomial& p);

} // namespace nullsat::groebner
