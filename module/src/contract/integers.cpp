#include "module/src/contract/integers.hpp"

#include "core/src/polynomial/operations.hpp"

#include <algorithm>

namespace nullsat {

bool has_integers(const Polynomial& polynomial) {
    const auto is_integer = [&](const Power& power) { return polynomial.ring()->is_integer(power.variable); };
    return !polynomial.is_constant() && polynomial.ring()->has_integers() &&
           std::ranges::any_of(polynomial,
                               [&](const Term& summand) { return std::ranges::any_of(summand.monomial, is_integer); });
}

bool is_over_integers(const Polynomial& polynomial) {
    const auto is_integer = [&](const Power& power) { return polynomial.ring()->is_integer(power.variable); };
    return !polynomial.is_constant() && polynomial.ring()->has_integers() &&
           std::ranges::all_of(polynomial,
                               [&](const Term& summand) { return std::ranges::all_of(summand.monomial, is_integer); });
}

bool is_integral(const Polynomial& polynomial) {
    return is_over_integers(polynomial) && content(polynomial).is_integer();
}

Constraint tightened(Polynomial polynomial, Relation relation) {
    Rational bound = -constant_term(polynomial);
    polynomial += bound;
    const Rational scale = content(polynomial).inverse();
    polynomial.scale(scale);
    bound *= scale;
    switch (relation) {
    case Relation::lt:
        return le(polynomial, ceil(bound) - 1);
    case Relation::le:
        return le(polynomial, floor(bound));
    case Relation::gt:
        return ge(polynomial, floor(bound) + 1);
    case Relation::ge:
        return ge(polynomial, ceil(bound));
    default:
        return {bound.is_integer() ? std::move(polynomial) - bound : 1, relation};
    }
}

Constraint tightened(const Constraint& constraint) {
    const Polynomial& p = constraint.polynomial();
    if (!is_over_integers(p)) {
        return constraint;
    }
    Rational common;
    for (auto term = p.begin(); term != p.end() && !common.is_one(); ++term) {
        common = term->monomial.is_one() ? common : gcd(common, term->coefficient);
    }
    const bool is_strict = constraint.relation() == Relation::lt || constraint.relation() == Relation::gt;
    return common.is_one() && !is_strict ? constraint : tightened(p, constraint.relation());
}

std::vector<Constraint> weak_cases(const Constraint& constraint) {
    if (constraint.relation() != Relation::ne) {
        return {tightened(constraint)};
    }
    return {tightened(constraint.with(Relation::lt)), tightened(constraint.with(Relation::gt))};
}

} // namespace nullsat
