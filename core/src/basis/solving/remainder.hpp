#pragma once

#include "core/src/basis/solving/integer_polynomials.hpp"

namespace nullsat::solving {

/// A fraction of polynomials in t, taken at the roots of a square-free `modulus`, where its denominator is not zero.
struct Remainder {
    Univariate numerator;
    Univariate denominator;
    Univariate modulus;

    /// True only if it differs between two roots. It errs on the other side with a tiny probability.
    [[nodiscard]] bool surely_varies(Budget& budget) const;
    /// The primitive polynomial whose roots are its values, once each. It is lifted from primes, and then proved
    /// unless the proof, which grows with the cube of the degree, would take far longer than the lifting.
    [[nodiscard]] Univariate values(Budget& budget) const;
};

} // namespace nullsat::solving
