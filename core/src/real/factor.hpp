#pragma once

#include <nullsat/core/budget.hpp>
#include <nullsat/core/polynomial.hpp>

#include <vector>

// Each of these may throw `BudgetExhausted` before it starts a piece of work that the budget cannot pay for, and
// `LimitError` for a polynomial whose degree is out of reach.
namespace nullsat::real {

struct Factor {
    /// Not constant; coprime integer coefficients with a positive leading one.
    Polynomial base;
    Exponent multiplicity = 1;
};

/// `constant` times each base to its multiplicity. The bases are pairwise coprime. Zero has the constant 0.
struct Factorisation {
    Rational constant;
    std::vector<Factor> factors;
};

/// Into bases that are irreducible over the rationals.
Factorisation factor(const Polynomial& p, Budget& budget);
/// Into square-free bases, which is cheaper.
Factorisation factor_square_free(const Polynomial& p, Budget& budget);
/// With coprime integer coefficients and a positive leading one; zero if both are zero.
Polynomial gcd(const Polynomial& a, const Polynomial& b, Budget& budget);

} // namespace nullsat::real
