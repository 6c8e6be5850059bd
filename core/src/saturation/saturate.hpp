#pragma once

#include <nullsat/core/budget.hpp>
#include <nullsat/core/polynomial.hpp>

#include <cstdint>
#include <vector>

namespace nullsat::groebner {

/// DISCOUNT keeps only the basis simplified; OTTER keeps the waiting polynomials simplified too.
enum class Loop : std::uint8_t { discount, otter };

struct Counters {
    /// Pairs whose leading monomials overlap. The index never finds those that criterion 1 discards.
    std::uint64_t pairs = 0;
    /// Pairs that criterion 2 discarded.
    std::uint64_t chained = 0;
    /// S-polynomials computed.
    std::uint64_t superpositions = 0;
    /// Polynomials that reduced to zero.
    std::uint64_t deletions = 0;
    std::uint64_t linear_equations = 0;
    std::uint64_t nonlinear_elements = 0;
};

/// The reduced monic basis, by ascending leading monomial, over `Rational`, `FieldElement` or a prime `Modular` field.
/// Throws `BudgetExhausted`; the counters are filled in even then.
template <class C>
std::vector<BasicPolynomial<C>> saturate(const Ring& ring, std::vector<BasicPolynomial<C>> generators, Loop loop,
                                         Budget& budget, Counters* counters = nullptr);

} // namespace nullsat::groebner
