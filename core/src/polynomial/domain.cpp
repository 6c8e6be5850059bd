#include "core/src/polynomial/domain.hpp"

namespace nullsat {

std::string describe_domain(const Ring& ring, VariableIndex variable) {
    if (const PrimeField* field = ring.field_of(variable)) {
        return "in the field of order " + field->order().to_string();
    }
    return ring.is_integer(variable) ? "an integer" : "real";
}

const PrimeField* field_of(const Polynomial& p) {
    if (p.is_constant() || !p.ring()->has_fields()) {
        return nullptr;
    }
    const Ring& ring = *p.ring();
    const VariableIndex first = p.leading_monomial()[0].variable;
    for (const Term& term : p) {
        for (const auto& [variable, exponent] : term.monomial) {
            if (ring.field_of(variable) != ring.field_of(first)) {
                throw UsageError{"a polynomial mixes '" + ring.name(first) + "', which is " +
                                 describe_domain(ring, first) + ", with '" + ring.name(variable) + "', which is " +
                                 describe_domain(ring, variable)};
            }
        }
    }
    return ring.field_of(first);
}

FieldElement pow(FieldElement base, std::uint64_t exponent) {
    FieldElement result = exponent % 2 == 1 ? base : base.field().one();
    while ((exponent /= 2) > 0) {
        base *= base;
        if (exponent % 2 == 1) {
            result *= base;
        }
    }
    return result;
}

Rational balanced(const FieldElement& element) {
    Rational value = element.value();
    if (value.bits() + 1 < element.field().order().bits()) {
        return value;
    }
    Rational opposite = (-element).value();
    return opposite < value ? -std::move(opposite) : std::move(value);
}

Polynomial balanced(const FieldPolynomial& p) {
    std::vector<Term> terms;
    terms.reserve(p.size());
    for (const auto& [coefficient, monomial] : p) {
        terms.push_back({balanced(coefficient), monomial});
    }
    return Polynomial::from_sorted(p.ring(), std::move(terms));
}

} // namespace nullsat
