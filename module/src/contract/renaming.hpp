#pragma once

#include <nullsat/core/polynomial.hpp>

namespace nullsat {

/// `p` over another ring, in which `image` gives each variable's place.
template <class C, class Image> BasicPolynomial<C> renamed(const BasicPolynomial<C>& p, const Ring& ring, Image image) {
    std::vector<BasicTerm<C>> terms;
    std::vector<Power> powers;
    terms.reserve(p.size());
    for (const BasicTerm<C>& term : p) {
        powers.clear();
        for (const Power& power : term.monomial) {
            powers.push_back({image(power.variable), power.exponent});
        }
        terms.push_back({term.coefficient, Monomial{powers}});
    }
    return {&ring, std::move(terms)};
}

} // namespace nullsat
