#pragma once

#include <nullsat/core/polynomial.hpp>

namespace nullsat {

/// `p` over another ring, in which `image` gives each variable's place.
template <class Image> Polynomial renamed(const Polynomial& p, const Ring& ring, Image image) {
    std::vector<Term> terms;
    std::vector<Power> powers;
    terms.reserve(p.size());
    for (const Term& term : p) {
        powers.clear();
        for (const Power& power : term.monomial) {
            powers.push_back({image(power.variable), power.exponent});
        }
        terms.push_back({term.coefficient, Monomial{powers}});
    }
    return {&ring, std::move(terms)};
}

} // namespace nullsat
