#pragma once

#include <nullsat/core/polynomial.hpp>

#include <string>

namespace nullsat::detail {

inline std::string spell_monomial(const Ring& ring, const Monomial& monomial) {
    std::string text;
    for (const Power& power : monomial) {
        text += &power == monomial.begin() ? "" : "*";
        text += ring.name(power.variable);
        if (power.exponent > 1) {
            text += '^' + std::to_string(power.exponent);
        }
    }
    return text;
}

/// `spell(monomial)` is asked only for monomials other than 1.
template <class C, class Spell> std::string spell_polynomial(const BasicPolynomial<C>& p, Spell spell) {
    std::string text;
    for (const BasicTerm<C>& term : p) {
        std::string factor = term.coefficient.to_string();
        if (factor.find('+', 1) != std::string::npos || factor.find('-', 1) != std::string::npos) {
            factor.insert(0, 1, '(').push_back(')');
        }
        if (!text.empty() && factor.front() != '-') {
            text += '+';
        }
        if (term.monomial.is_one()) {
            text += factor;
            continue;
        }
        if (factor == "-1") {
            text += '-';
        } else if (factor != "1") {
            text.append(factor).push_back('*');
        }
        text += spell(term.monomial);
    }
    if (p.is_zero()) {
        text.push_back('0');
    }
    return text;
}

} // namespace nullsat::detail
