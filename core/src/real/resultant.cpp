#include "core/src/real/resultant.hpp"

#include "core/src/polynomial/operations.hpp"
#include "core/src/real/subresultants.hpp"

namespace nullsat::real {
namespace {

Exponent positive_degree(const Polynomial& p, VariableIndex variable) {
    const Exponent degree = p.degree(variable);
    if (degree == 0) {
        throw UsageError{"a variable can be eliminated only from polynomials that contain it"};
    }
    return degree;
}

} // namespace

Polynomial resultant(const Polynomial& a, const Polynomial& b, VariableIndex variable, Budget& budget) {
    const Exponent a_degree = positive_degree(a, variable);
    const Exponent b_degree = positive_degree(b, variable);
    if (a_degree == 1 && b_degree == 1) {
        const std::vector<Polynomial> f = coefficients(a, variable);
        const std::vector<Polynomial> g = coefficients(b, variable);
        // FLINT's exponents are dense, so a long constraint would pay for all its variables in each term.
        if (f[1].size() + g[1].size() <= 4) {
            return nullsat::multiply(f[1], g[0], budget) - nullsat::multiply(f[0], g[1], budget);
        }
    }
    const Slots slots{a, b, budget};
    const std::size_t slot = slots.of(variable);
    return slots.decode(resultant(nest(slots.encode(a), slot), nest(slots.encode(b), slot), budget), budget);
}

Polynomial discriminant(const Polynomial& p, VariableIndex variable, Budget& budget) {
    const Exponent degree = positive_degree(p, variable);
    if (degree == 1) {
        return 1;
    }
    const Slots slots{p, {}, budget};
    const Nested f = nest(slots.encode(p), slots.of(variable));
    Nested slope{f.begin() + 1, f.end()};
    for (std::size_t i = 1; i < slope.size(); ++i) {
        fmpz_mpoly_scalar_mul_ui(slope[i], slope[i], i + 1, slope[i].context());
    }
    if (degree == 2) {
        const Multivariate half = multiply(f[0], slope[1], budget);
        return slots.decode(multiply(f[1], f[1], budget) - half - half, budget);
    }
    Multivariate result = divide(resultant(f, std::move(slope), budget), f.back(), budget);
    return slots.decode(degree % 4 < 2 ? result : -std::move(result), budget);
}

Polynomial pseudo_remainder(const Polynomial& a, const Polynomial& b, VariableIndex variable, Budget& budget) {
    if (positive_degree(a, variable) < positive_degree(b, variable)) {
        return a;
    }
    const Slots slots{a, b, budget};
    const std::size_t slot = slots.of(variable);
    const Multivariate dividend = slots.encode(a);
    const Nested rest = pseudo_remainder(nest(dividend, slot), nest(slots.encode(b), slot), budget);
    return slots.decode(flatten(rest, slot, dividend.zero()), budget);
}

} // namespace nullsat::real
