#pragma once

#include <nullsat/core/budget.hpp>
#include <nullsat/core/prime_field.hpp>

#include "core/src/polynomial/domain.hpp"

#include <boost/container/small_vector.hpp>

#include <optional>

// What the field's rules see in a polynomial, and do to one.
namespace nullsat::field {

using Element = FieldElement;
using Poly = FieldPolynomial;
using Variables = boost::container::small_vector<VariableIndex, 6>;

/// Above this degree in a variable, only a value is put in for it.
inline constexpr Exponent highest_rewritten_degree = 256;

/// The field's order if it is at most 2^31, and otherwise some number above that.
std::uint64_t capped_order(const PrimeField& field);
/// What one pass over `p` costs in steps.
inline std::uint64_t cost_of(const Poly& p) {
    return 4 + (p.is_zero() ? 0 : 3 * p.size() * p.leading_coefficient().words());
}

/// x - value.
Poly offset(const Ring& ring, VariableIndex x, const Element& value);
/// Of a polynomial of degree 1 in one variable.
Element root_of(const Poly& linear);
/// Ascending.
Variables variables_in(const Poly& p);
/// The term of `x`, if it has degree 1 and `x` is in no other.
const Poly::Term* lone_term(const Poly& p, VariableIndex x);
/// The first term of the highest degree. That of a product is the product of its factors'.
const Poly::Term& top_term(const Poly& p);

/// Puts in the value of each variable for which `value_of` does not give null.
template <class ValueOf> Poly evaluate(const Ring* ring, std::span<const Poly::Term> terms, ValueOf value_of) {
    std::vector<Poly::Term> rest;
    rest.reserve(terms.size());
    boost::container::small_vector<Power, 8> open;
    for (const auto& [coefficient, monomial] : terms) {
        Element product = coefficient;
        open.clear();
        for (const Power& power : monomial) {
            if (const Element* value = value_of(power.variable); value == nullptr) {
                open.push_back(power);
            } else if (value->is_zero()) {
                product = *value;
                break;
            } else if (!value->is_one()) {
                product *= power.exponent == 1 ? *value : pow(*value, power.exponent);
            }
        }
        if (!product.is_zero()) {
            rest.push_back(
                {std::move(product), open.size() == monomial.size() ? monomial : Monomial{{open.data(), open.size()}}});
        }
    }
    return {ring, std::move(rest)};
}

/// `p` minus the multiple of `rule` that leaves a lower degree in `x`. The highest power of `x` in `rule` must be a
/// term of its own. It spends from the budget, but always finishes.
Poly remainder(const Poly& p, const Poly& rule, VariableIndex x, Budget& budget);
/// If `divisor` divides `p`.
std::optional<Poly> quotient(const Poly& p, const Poly& divisor);
/// `p` as a function: with x for each x^order.
Poly folded(const Poly& p, Exponent order);

struct Factors {
    Poly univariate;
    Poly rest;
};
/// A factor in `x` alone, of a polynomial in several variables. It finds x itself, and one that leaves no x.
std::optional<Factors> separate(const Poly& p, VariableIndex x);

/// The distinct roots of a polynomial in one variable. Throws `BudgetExhausted` only for a high degree.
std::vector<Element> roots_of(const Poly& univariate, Budget& budget);

} // namespace nullsat::field
