#include "module/src/certificate/sturm.hpp"

#include "core/src/polynomial/operations.hpp"

namespace nullsat::certificate {
namespace {

// A positive multiple of minus the remainder.
Polynomial next_in_sturm_sequence(Polynomial dividend, const Polynomial& divisor, Budget& budget) {
    while (!dividend.is_zero() && dividend.degree() >= divisor.degree()) {
        budget.charge(4 * (weight(dividend) + weight(divisor)) * dividend.leading_coefficient().words());
        dividend.add_multiple(-dividend.leading_coefficient() / divisor.leading_coefficient(),
                              dividend.leading_monomial() / divisor.leading_monomial(), divisor);
    }
    return dividend.is_zero() ? dividend : dividend.scale(-content(dividend).inverse());
}

} // namespace

bool is_univariate_without_root(const Polynomial& p, Budget& budget) {
    const std::vector<VariableIndex> variables = p.variables();
    if (variables.size() != 1 || p.degree() % 2 == 1) {
        return false;
    }
    // The number of roots is that of the sign changes at minus infinity, less those at plus infinity.
    std::int64_t roots = 0;
    Polynomial previous = p;
    for (Polynomial current = derivative(p, variables[0]); !current.is_zero();) {
        const bool changes_above = previous.leading_coefficient().sign() != current.leading_coefficient().sign();
        if ((previous.degree() - current.degree()) % 2 == 1) {
            roots += changes_above ? -1 : 1;
        }
        previous = next_in_sturm_sequence(std::move(previous), current, budget);
        std::swap(previous, current);
    }
    return roots == 0;
}

} // namespace nullsat::certificate
