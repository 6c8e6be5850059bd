#pragma once

// The members of BasicPolynomial, for a coefficient type of your own. It needs +=, *, unary -, ==, is_zero(), is_one()
// and to_string(), and may have zero divisors.

#include <nullsat/core/detail/spelling.hpp>
#include <nullsat/core/error.hpp>
#include <nullsat/core/polynomial.hpp>

#include <algorithm>

namespace nullsat {

template <class C> BasicPolynomial<C>::BasicPolynomial(C constant) {
    if (!constant.is_zero()) {
        terms_.push_back({std::move(constant), Monomial{}});
    }
}

template <class C>
BasicPolynomial<C>::BasicPolynomial(const Ring* ring, std::vector<Term> terms) : ring_{ring}, terms_{std::move(terms)} {
    const std::size_t variables = ring != nullptr ? ring->size() : 0;
    for (const Term& term : terms_) {
        if (!term.monomial.is_one() && term.monomial[term.monomial.size() - 1].variable >= variables) {
            throw UsageError{"a term has a variable that is not in the polynomial's ring"};
        }
    }
    std::sort(terms_.begin(), terms_.end(),
              [by = order()](const Term& a, const Term& b) { return compare(a.monomial, b.monomial, by) > 0; });
    auto kept = terms_.begin();
    for (auto next = terms_.begin(); next != terms_.end();) {
        Term sum = std::move(*next++);
        for (; next != terms_.end() && next->monomial == sum.monomial; ++next) {
            sum.coefficient += next->coefficient;
        }
        if (!sum.coefficient.is_zero()) {
            *kept++ = std::move(sum);
        }
    }
    terms_.erase(kept, terms_.end());
}

template <class C> BasicPolynomial<C> BasicPolynomial<C>::from_sorted(const Ring* ring, std::vector<Term> terms) {
    BasicPolynomial result;
    result.ring_ = ring;
    result.terms_ = std::move(terms);
    return result;
}

template <class C> void BasicPolynomial<C>::throw_no_leading_term() {
    throw UsageError{"the zero polynomial has no leading term"};
}

template <class C> Exponent BasicPolynomial<C>::degree() const {
    if (order() != Order::lex) {
        return is_zero() ? 0 : terms_.front().monomial.degree();
    }
    Exponent highest = 0;
    for (const Term& term : terms_) {
        highest = std::max(highest, term.monomial.degree());
    }
    return highest;
}

template <class C> Exponent BasicPolynomial<C>::degree(VariableIndex variable) const {
    Exponent highest = 0;
    for (const Term& term : terms_) {
        highest = std::max(highest, term.monomial.degree(variable));
    }
    return highest;
}

template <class C> std::vector<VariableIndex> BasicPolynomial<C>::variables() const {
    std::vector<VariableIndex> found;
    found.reserve(terms_.size());
    for (const Term& term : terms_) {
        for (const Power& power : term.monomial) {
            found.push_back(power.variable);
        }
    }
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

template <class C> std::string BasicPolynomial<C>::to_string() const {
    return detail::spell_polynomial(*this,
                                    [&](const Monomial& monomial) { return detail::spell_monomial(*ring_, monomial); });
}

template <class C> void BasicPolynomial<C>::join_ring(const BasicPolynomial& other) {
    if (ring_ == other.ring_ || other.ring_ == nullptr) {
        return;
    }
    if (ring_ == nullptr || is_constant()) {
        ring_ = other.ring_;
    } else if (!other.is_constant()) {
        throw UsageError{"polynomials of two different rings were combined"};
    }
}

// Adds the image of each term of `other` under `transform`, which keeps their order.
template <class C>
template <class Transform>
BasicPolynomial<C>& BasicPolynomial<C>::merge(const BasicPolynomial& other, Transform transform) {
    if (&other == this) {
        return merge(BasicPolynomial{other}, transform);
    }
    join_ring(other);
    const Order by = order();
    std::vector<Term> sum;
    sum.reserve(size() + other.size());
    auto mine = terms_.begin();
    for (const Term& source : other) {
        Term term = transform(source);
        auto relation = std::strong_ordering::less;
        while (mine != terms_.end() && (relation = compare(mine->monomial, term.monomial, by)) > 0) {
            sum.push_back(std::move(*mine++));
        }
        if (relation == 0) {
            term.coefficient += mine++->coefficient;
        }
        if (!term.coefficient.is_zero()) {
            sum.push_back(std::move(term));
        }
    }
    std::move(mine, terms_.end(), std::back_inserter(sum));
    terms_ = std::move(sum);
    return *this;
}

template <class C>
BasicPolynomial<C>& BasicPolynomial<C>::add_multiple(const C& factor, const Monomial& shift,
                                                     const BasicPolynomial& other) {
    if (other.degree() > Monomial::max_degree - shift.degree()) {
        throw LimitError{"a monomial's degree exceeds " + std::to_string(Monomial::max_degree)};
    }
    // Copied, since they may be parts of this polynomial.
    return merge(other, [factor, shift](const Term& term) {
        return Term{term.coefficient * factor, term.monomial * shift};
    });
}

template <class C> BasicPolynomial<C>& BasicPolynomial<C>::scale(const C& factor) {
    if (!factor.is_one()) {
        const Term copy{factor, {}}; // `factor` may be one of the coefficients.
        for (Term& term : terms_) {
            term.coefficient = std::move(term.coefficient) * copy.coefficient;
        }
        std::erase_if(terms_, [](const Term& term) { return term.coefficient.is_zero(); });
    }
    return *this;
}

template <class C> BasicPolynomial<C>& BasicPolynomial<C>::shift(const Monomial& monomial) {
    if (!monomial.is_one()) {
        if (ring_ == nullptr && !is_zero()) {
            throw UsageError{"a constant without a ring was multiplied by a monomial"};
        }
        std::vector<Term> shifted;
        shifted.reserve(size());
        for (const Term& term : terms_) {
            shifted.push_back({term.coefficient, term.monomial * monomial});
        }
        terms_ = std::move(shifted);
    }
    return *this;
}

template <class C> BasicPolynomial<C>& BasicPolynomial<C>::negate() {
    for (Term& term : terms_) {
        term.coefficient = -std::move(term.coefficient);
    }
    return *this;
}

template <class C> BasicPolynomial<C>& BasicPolynomial<C>::operator+=(const BasicPolynomial& other) {
    return merge(other, [](const Term& term) { return term; });
}

template <class C> BasicPolynomial<C>& BasicPolynomial<C>::operator-=(const BasicPolynomial& other) {
    return merge(other, [](const Term& term) { return Term{-term.coefficient, term.monomial}; });
}

template <class C> BasicPolynomial<C>& BasicPolynomial<C>::operator*=(const BasicPolynomial& other) {
    join_ring(other);
    const bool longer = size() >= other.size();
    const BasicPolynomial& row = longer ? *this : other;
    // Rows are summed like a binary counter: each term is merged a logarithmic number of times.
    std::vector<BasicPolynomial> sums;
    std::size_t count = 0;
    for (const Term& term : longer ? other : *this) {
        sums.push_back(from_sorted(ring_, {}));
        sums.back().add_multiple(term.coefficient, term.monomial, row);
        for (std::size_t carry = ++count; carry % 2 == 0; carry /= 2) {
            sums[sums.size() - 2] += sums.back();
            sums.pop_back();
        }
    }
    for (; sums.size() > 1; sums.pop_back()) {
        sums[sums.size() - 2] += sums.back();
    }
    terms_ = sums.empty() ? std::vector<Term>{} : std::move(sums.front().terms_);
    return *this;
}

} // namespace nullsat
