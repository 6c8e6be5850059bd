#include "module/src/field/forms.hpp"

#include <nullsat/core/solve.hpp>

#include <algorithm>

namespace nullsat::field {
namespace {

// Element i is the coefficient of the i-th power of `x`. Dividing by a power keeps terms in order.
std::vector<Poly> split_by(const Poly& p, VariableIndex x) {
    std::vector<std::vector<Poly::Term>> terms(p.degree(x) + 1);
    for (const auto& [coefficient, monomial] : p) {
        terms[monomial.degree(x)].push_back({coefficient, monomial.without(x)});
    }
    std::vector<Poly> parts;
    parts.reserve(terms.size());
    for (std::vector<Poly::Term>& part : terms) {
        parts.push_back(Poly::from_sorted(p.ring(), std::move(part)));
    }
    return parts;
}

Element value_at(const Poly& univariate, const Element& place) {
    Element value = place.field().zero();
    Exponent degree = univariate.degree();
    for (const auto& [coefficient, monomial] : univariate) {
        if (const Exponent gap = std::exchange(degree, monomial.degree()) - monomial.degree(); gap > 0) {
            value *= gap == 1 ? place : pow(place, gap);
        }
        value += coefficient;
    }
    return degree == 0 ? value : value * pow(place, degree);
}

} // namespace

std::uint64_t capped_order(const PrimeField& field) {
    return static_cast<std::uint64_t>(std::min(field.order().to_double(), 0x1p32));
}

Poly offset(const Ring& ring, VariableIndex x, const Element& value) {
    std::vector<Poly::Term> terms{{value.field().one(), Monomial{x}}};
    if (!value.is_zero()) {
        terms.push_back({-value, {}});
    }
    return Poly::from_sorted(&ring, std::move(terms));
}

Element root_of(const Poly& linear) {
    const Element& slope = linear.leading_coefficient();
    return linear.size() == 1 ? slope.field().zero() : -linear.terms().back().coefficient / slope;
}

Variables variables_in(const Poly& p) {
    boost::container::small_vector<VariableIndex, 32> all;
    for (const Poly::Term& term : p) {
        for (const Power& power : term.monomial) {
            all.push_back(power.variable);
        }
    }
    std::sort(all.begin(), all.end());
    return {all.begin(), std::unique(all.begin(), all.end())};
}

const Poly::Term* lone_term(const Poly& p, VariableIndex x) {
    const Poly::Term* found = nullptr;
    for (const Poly::Term& term : p) {
        if (term.monomial.degree(x) > 0) {
            if (term.monomial.degree() > 1) {
                return nullptr;
            }
            found = &term;
        }
    }
    return found;
}

const Poly::Term& top_term(const Poly& p) {
    return *std::ranges::find(p, p.degree(), [](const Poly::Term& term) { return term.monomial.degree(); });
}

Poly remainder(const Poly& p, const Poly& rule, VariableIndex x, Budget& budget) {
    budget.spend(20 + 2 * (cost_of(p) + cost_of(rule)));
    std::vector<Poly> image = split_by(rule, x);
    const Element scale = -image.back().leading_coefficient().inverse();
    image.pop_back();
    for (Poly& part : image) {
        part.scale(scale);
    }
    std::vector<Poly> parts = split_by(p, x);
    for (; parts.size() > image.size(); parts.pop_back()) {
        for (std::size_t i = 0; i < image.size(); ++i) {
            budget.spend(2 * cost_of(parts.back()) * image[i].size());
            parts[parts.size() - 1 - image.size() + i] += parts.back() * image[i];
        }
    }
    for (Exponent degree = 1; degree < parts.size(); ++degree) {
        parts[0] += parts[degree].shift(Monomial{x, degree});
    }
    return std::move(parts[0]);
}

std::optional<Poly> quotient(const Poly& p, const Poly& divisor) {
    const Monomial& head = divisor.leading_monomial();
    if (!p.is_zero() &&
        !(head.divides(p.leading_monomial()) && divisor.terms().back().monomial.divides(p.terms().back().monomial))) {
        return std::nullopt;
    }
    const Element scale = divisor.leading_coefficient().inverse();
    std::vector<Poly::Term> terms;
    for (Poly rest = p; !rest.is_zero();) {
        // A quotient that is much longer than `p`, as x^n - 1 has one, is of no use.
        if (!head.divides(rest.leading_monomial()) || terms.size() > 4 * p.size() + highest_rewritten_degree) {
            return std::nullopt;
        }
        terms.push_back({rest.leading_coefficient() * scale, rest.leading_monomial() / head});
        rest.add_multiple(-terms.back().coefficient, terms.back().monomial, divisor);
    }
    return Poly::from_sorted(p.ring(), std::move(terms));
}

Poly folded(const Poly& p, Exponent order) {
    std::vector<Poly::Term> terms;
    for (const auto& [coefficient, monomial] : p) {
        std::vector<Power> powers{monomial.begin(), monomial.end()};
        for (Power& power : powers) {
            power.exponent = (power.exponent - 1) % (order - 1) + 1;
        }
        terms.push_back({coefficient, Monomial{powers}});
    }
    return {p.ring(), std::move(terms)};
}

std::optional<Factors> separate(const Poly& p, VariableIndex x) {
    if (p.leading_monomial().degree(x) == 0) {
        return std::nullopt;
    }
    const Monomial others = p.leading_monomial().without(x);
    std::vector<Poly::Term> terms;
    bool is_everywhere = true;
    for (const auto& [coefficient, monomial] : p) {
        const Exponent degree = monomial.degree(x);
        is_everywhere = is_everywhere && degree > 0;
        if (monomial.degree() == others.degree() + degree && others.divides(monomial)) {
            terms.push_back({coefficient, monomial / others});
        }
    }
    if (terms.size() > 1 && p.size() % terms.size() == 0) {
        Poly univariate = Poly::from_sorted(p.ring(), std::move(terms));
        if (std::optional<Poly> rest = quotient(p, univariate)) {
            return Factors{std::move(univariate), std::move(*rest)};
        }
    }
    if (!is_everywhere) {
        return std::nullopt;
    }
    Poly variable = offset(*p.ring(), x, p.leading_coefficient().field().zero());
    return Factors{variable, *quotient(p, variable)};
}

std::vector<Element> roots_of(const Poly& univariate, Budget& budget) {
    constexpr std::uint64_t largest_to_try = 64;
    constexpr Exponent highest_cheap_degree = 8;
    const PrimeField& field = univariate.leading_coefficient().field();
    // Most polynomials of a circuit have the roots 0 and 1.
    const std::uint64_t order = capped_order(field);
    const std::uint64_t tries = order <= largest_to_try ? order : 2;
    budget.spend(tries * univariate.size());
    std::vector<Element> found;
    Element place = field.zero();
    const Element one = field.one();
    for (std::uint64_t i = 0; i < tries; ++i, place += one) {
        if (value_at(univariate, place).is_zero()) {
            found.push_back(place);
        }
    }
    if (tries == order || found.size() == univariate.degree()) {
        return found;
    }
    if (univariate.degree() > highest_cheap_degree) {
        return roots(univariate, budget);
    }
    Budget unlimited;
    found = roots(univariate, unlimited);
    budget.spend(unlimited.spent());
    return found;
}

} // namespace nullsat::field
