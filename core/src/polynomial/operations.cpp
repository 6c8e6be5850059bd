#include "core/src/polynomial/operations.hpp"

#include "core/src/number/cost.hpp"
#include "core/src/support/hash.hpp"

#include <map>
#include <unordered_map>

namespace nullsat {
namespace {

// A dense list of coefficients past this length is a sign of a degree that no procedure can use.
constexpr Exponent longest_dense_list = Exponent{1} << 20U;

const Ring* common_ring(const Polynomial& a, const Polynomial& b) {
    if (a.ring() != b.ring() && !a.is_constant() && !b.is_constant()) {
        throw UsageError{"polynomials of two different rings were combined"};
    }
    return a.is_constant() ? b.ring() : a.ring();
}

/// Comes before each coefficient of `p` is multiplied by `factor`.
void require_room(const Polynomial& p, const Rational& factor, Budget& budget) {
    constexpr std::size_t short_words = 64;
    if (factor.words() <= short_words || p.is_zero()) {
        return;
    }
    const Term& longest = *std::ranges::max_element(p, {}, [](const Term& term) { return term.coefficient.words(); });
    require_operations(longest.coefficient, factor, p.size(), budget);
}

// Accumulates by monomial, so that memory follows the result's size and the budget is polled at every row.
Polynomial multiply_large(const Polynomial& a, const Polynomial& b, Budget& budget) {
    std::unordered_map<Monomial, Rational, Hash> sums;
    const std::uint64_t row_weight = weight(b);
    for (const Term& left : a) {
        budget.charge(10 * row_weight * left.coefficient.words());
        require_room(b, left.coefficient, budget);
        for (const Term& right : b) {
            sums[left.monomial * right.monomial] += left.coefficient * right.coefficient;
        }
    }
    budget.charge(20 * sums.size());
    std::vector<Term> terms;
    terms.reserve(sums.size());
    for (auto& [monomial, coefficient] : sums) {
        terms.push_back({std::move(coefficient), monomial});
    }
    return {common_ring(a, b), std::move(terms)};
}

} // namespace

Rational constant_term(const Polynomial& p) {
    return !p.is_zero() && p.terms().back().monomial.is_one() ? p.terms().back().coefficient : Rational{};
}

Rational content(const Polynomial& p) {
    Rational divisor;
    for (const Term& term : p) {
        if (!divisor.is_one() || !term.coefficient.is_integer()) {
            divisor = gcd(term.coefficient, divisor);
        }
    }
    return divisor;
}

Polynomial primitive(Polynomial p) {
    if (!p.is_zero()) {
        p.scale(content(p).inverse() * p.leading_coefficient().sign());
    }
    return p;
}

Polynomial derivative(const Polynomial& p, VariableIndex variable) {
    std::vector<Term> terms;
    for (const Term& term : p) {
        if (const Exponent exponent = term.monomial.degree(variable); exponent > 0) {
            terms.push_back({term.coefficient * exponent, term.monomial / Monomial{variable}});
        }
    }
    return Polynomial::from_sorted(p.ring(), std::move(terms));
}

std::vector<Polynomial> coefficients(const Polynomial& p, VariableIndex variable) {
    const Exponent degree = p.degree(variable);
    if (degree > longest_dense_list) {
        throw LimitError{"a variable's degree exceeds " + std::to_string(longest_dense_list)};
    }
    std::vector<std::vector<Term>> groups(p.is_zero() ? 0 : degree + 1);
    for (const Term& term : p) {
        groups[term.monomial.degree(variable)].push_back({term.coefficient, term.monomial.without(variable)});
    }
    std::vector<Polynomial> result;
    result.reserve(groups.size());
    for (std::vector<Term>& group : groups) {
        result.push_back(Polynomial::from_sorted(p.ring(), std::move(group)));
    }
    return result;
}

std::uint64_t weight(const Polynomial& p) {
    std::uint64_t total = 1;
    for (const Term& term : p) {
        total += term.coefficient.words() + term.monomial.size() / 4;
    }
    return total;
}

Polynomial multiply(const Polynomial& a, const Polynomial& b, Budget& budget) {
    constexpr std::uint64_t small_product = 1024;
    const std::uint64_t work = weight(a) * weight(b);
    if (work > small_product && a.size() > 2 && b.size() > 2) {
        return a.size() > b.size() ? multiply_large(a, b, budget) : multiply_large(b, a, budget);
    }
    budget.charge(work);
    for (const Term& term : a) {
        require_room(b, term.coefficient, budget);
    }
    return a * b;
}

Polynomial power(const Polynomial& base, Exponent exponent, Budget& budget) {
    if (std::uint64_t{base.degree()} * exponent > Monomial::max_degree) {
        throw LimitError{"a power's degree exceeds " + std::to_string(Monomial::max_degree)};
    }
    if (exponent == 0 || base.is_zero()) {
        return exponent == 0 ? 1 : 0;
    }
    if (base.size() == 1) {
        const Term& term = base.leading_term();
        budget.charge(1 + (term.coefficient.bits() - 2) * exponent / 16);
        std::vector<Power> powers(term.monomial.begin(), term.monomial.end());
        for (Power& factor : powers) {
            factor.exponent *= exponent;
        }
        return Polynomial::from_sorted(base.ring(), {{pow(term.coefficient, exponent), Monomial{powers}}});
    }
    // For sparse polynomials this beats repeated squaring, whose factors are both long.
    Polynomial result = base;
    for (Exponent done = 1; done < exponent; ++done) {
        result = multiply(result, base, budget);
    }
    return result;
}

Polynomial substitute(const Polynomial& p, const std::function<const Polynomial*(VariableIndex)>& image,
                      Budget& budget) {
    std::map<std::pair<VariableIndex, Exponent>, Polynomial> powers;
    std::vector<Term> terms;
    std::vector<Power> kept;
    for (const Term& term : p) {
        budget.charge(1 + term.monomial.size());
        std::optional<Polynomial> product;
        kept.clear();
        for (const Power& factor : term.monomial) {
            const Polynomial* replacement = image(factor.variable);
            if (replacement == nullptr) {
                kept.push_back(factor);
                continue;
            }
            if (factor.exponent > 1) {
                const auto [entry, fresh] = powers.try_emplace({factor.variable, factor.exponent});
                if (fresh) {
                    entry->second = power(*replacement, factor.exponent, budget);
                }
                replacement = &entry->second;
            }
            product = product ? multiply(*product, *replacement, budget) : *replacement;
        }
        if (!product) {
            terms.push_back(term);
            continue;
        }
        budget.charge(2 * weight(*product) * term.coefficient.words());
        require_room(*product, term.coefficient, budget);
        const Monomial rest{kept};
        for (const Term& part : *product) {
            terms.push_back({part.coefficient * term.coefficient, part.monomial * rest});
        }
    }
    return {p.ring(), std::move(terms)};
}

Polynomial substitute(const Polynomial& p, VariableIndex variable, const Polynomial& image, Budget& budget) {
    return substitute(
        p, [&](VariableIndex other) { return other == variable ? &image : nullptr; }, budget);
}

std::optional<Polynomial> divide_exactly(const Polynomial& p, const Polynomial& divisor, Budget& budget) {
    if (divisor.is_zero()) {
        return std::nullopt;
    }
    // In a tree, each term of the quotient costs as much as the divisor, and not as the whole rest.
    const Order order = p.order();
    const auto is_greater = [order](const Monomial& a, const Monomial& b) { return compare(a, b, order) > 0; };
    std::map<Monomial, Rational, decltype(is_greater)> rest{is_greater};
    budget.charge(weight(p));
    for (const Term& term : p) {
        rest.emplace_hint(rest.end(), term.monomial, term.coefficient);
    }
    std::vector<Term> quotient;
    while (!rest.empty()) {
        const auto& [head, coefficient] = *rest.begin();
        if (!divisor.leading_monomial().divides(head) ||
            !divisor.terms().back().monomial.divides(rest.rbegin()->first)) {
            return std::nullopt;
        }
        budget.charge(4 * weight(divisor) * coefficient.words());
        require_room(divisor, coefficient, budget);
        const Term& next =
            quotient.emplace_back(Term{coefficient / divisor.leading_coefficient(), head / divisor.leading_monomial()});
        for (const Term& term : divisor) {
            const auto place = rest.try_emplace(term.monomial * next.monomial).first;
            if ((place->second -= term.coefficient * next.coefficient).is_zero()) {
                rest.erase(place);
            }
        }
    }
    return Polynomial::from_sorted(common_ring(p, divisor), std::move(quotient));
}

std::size_t hash_value(const Polynomial& p) {
    std::size_t hash = 0;
    for (const Term& term : p) {
        hash = mix_hash(mix_hash(hash, term.coefficient.hash()), term.monomial.hash());
    }
    return hash;
}

} // namespace nullsat
