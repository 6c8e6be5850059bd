#pragma once

#include "core/src/real/flint.hpp"

#include <vector>

namespace nullsat::real {

struct UnivariateFactor {
    /// Primitive, with a positive leading coefficient.
    Univariate base;
    ulong multiplicity;
};

/// Past this degree, factoring takes too long for one call even if the coefficients are small.
constexpr slong max_factored_degree = 686;

Integer quadratic_discriminant(const fmpz_poly_struct* p);

/// Requires that `p` is not zero.
std::vector<UnivariateFactor> irreducible_factors(Univariate p, Budget& budget);

/// The open interval from `mantissa` to `mantissa + 1`, both divided by 2 to the `scale`.
struct Dyadic {
    Integer mantissa;
    slong scale = 0;
};

/// One interval for each real root, ascending. Requires that `p` is square-free and has no rational root.
std::vector<Dyadic> isolate(const fmpz_poly_struct* p, Budget& budget);
/// Narrows an interval that `isolate` gave for root `index`, counted from 0, until its scale is at least `scale`.
void narrow(Dyadic& interval, const fmpz_poly_struct* p, std::size_t index, slong scale, Budget& budget);

/// False only if `p` has no real root.
bool may_have_real_roots(const fmpz_poly_struct* p);

} // namespace nullsat::real
