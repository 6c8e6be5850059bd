#pragma once

// Gröbner bases of polynomials over a ring of your own. No other header includes this one.

#include <nullsat/core/detail/ring_completion.hpp>
#include <nullsat/core/polynomial_definitions.hpp>

namespace nullsat {

/// A commutative ring with a division that leaves canonical remainders, which are smaller in a well-founded order.
/// It may have zero divisors. Any Euclidean domain is one, as are its quotients, and polynomials over any of these.
/// An `Element` has what a coefficient of `BasicPolynomial` needs. If its arithmetic does not give canonical values,
/// the ring also has `Element canonical(Element)`.
template <class R>
concept ReductionRing = requires(const R& ring, const typename R::Element& a, const typename R::Element& b) {
    /// A q that makes a - q * b smaller than a, or zero if there is none.
    { ring.quotient(a, b) } -> std::same_as<typename R::Element>;
    { ring.divides(a, b) } -> std::same_as<bool>;
    /// The unit that makes a the least of its associates. The functions below see only such elements.
    { ring.unit(a) } -> std::same_as<typename R::Element>;
    /// (u, v) such that u * a = v * b is the least common multiple; zeros if that is zero.
    { ring.lcm_factors(a, b) } -> std::same_as<std::pair<typename R::Element, typename R::Element>>;
    /// (u, v) such that u * a + v * b is the greatest common divisor.
    { ring.gcd_factors(a, b) } -> std::same_as<std::pair<typename R::Element, typename R::Element>>;
    /// A generator of all u with u * a = 0.
    { ring.annihilator(a) } -> std::same_as<typename R::Element>;
};

/// Z/n, or Z if n is 0. Remainders are not negative.
class Integers {
public:
    using Element = Rational;

    /// Throws `UsageError` unless `modulus` is a natural number.
    explicit Integers(Rational modulus = 0);

    /// Throws `UsageError` for a fraction that has no value in this ring.
    [[nodiscard]] Rational canonical(Rational a) const;
    [[nodiscard]] static Rational quotient(const Rational& a, const Rational& b);
    [[nodiscard]] bool divides(const Rational& a, const Rational& b) const;
    [[nodiscard]] Rational unit(const Rational& a) const;
    [[nodiscard]] std::pair<Rational, Rational> lcm_factors(const Rational& a, const Rational& b) const;
    [[nodiscard]] static std::pair<Rational, Rational> gcd_factors(const Rational& a, const Rational& b);
    [[nodiscard]] Rational annihilator(const Rational& a) const;

private:
    Rational modulus_;
};

/// Polynomials over a reduction ring, as a reduction ring. Where the concept speaks of divisors, multiples and
/// annihilators, it means those of leading terms here.
template <ReductionRing R> class Polynomials {
public:
    using Element = BasicPolynomial<typename R::Element>;

    Polynomials(R coefficients, const Ring& variables) : base_{std::move(coefficients)}, variables_{&variables} {}

    [[nodiscard]] Element canonical(Element a) const {
        return Element::from_sorted(variables_, detail::canonical_terms(base_, std::move(a).take_terms()));
    }
    [[nodiscard]] Element quotient(const Element& a, const Element& b) const {
        for (const auto& term : a) {
            if (b.leading_monomial().divides(term.monomial)) {
                if (auto q = base_.quotient(term.coefficient, b.leading_coefficient()); !q.is_zero()) {
                    return single(std::move(q), term.monomial / b.leading_monomial());
                }
            }
        }
        return {};
    }
    [[nodiscard]] bool divides(const Element& a, const Element& b) const {
        return a.leading_monomial().divides(b.leading_monomial()) &&
               base_.divides(a.leading_coefficient(), b.leading_coefficient());
    }
    [[nodiscard]] Element unit(const Element& a) const { return single(base_.unit(a.leading_coefficient()), {}); }
    [[nodiscard]] std::pair<Element, Element> lcm_factors(const Element& a, const Element& b) const {
        return to_lcm(base_.lcm_factors(a.leading_coefficient(), b.leading_coefficient()), a, b);
    }
    [[nodiscard]] std::pair<Element, Element> gcd_factors(const Element& a, const Element& b) const {
        return to_lcm(base_.gcd_factors(a.leading_coefficient(), b.leading_coefficient()), a, b);
    }
    [[nodiscard]] Element annihilator(const Element& a) const {
        return single(base_.annihilator(a.leading_coefficient()), {});
    }

    /// The reduced strong basis, by ascending leading monomial. Throws `BudgetExhausted`.
    [[nodiscard]] std::vector<Element> groebner_basis(const std::vector<Element>& generators, Budget& budget) const {
        Completion completion{base_, {variables_->order()}, budget};
        for (const Element& generator : generators) {
            completion.add_generator(terms_of(generator));
        }
        std::vector<Element> basis;
        for (auto& terms : completion.complete()) {
            basis.push_back(Element::from_sorted(variables_, std::move(terms)));
        }
        return basis;
    }
    /// The remainder of `p`, which is unique if `basis` came from `groebner_basis`.
    [[nodiscard]] Element normal_form(const Element& p, const std::vector<Element>& basis, Budget& budget) const {
        Completion completion{base_, {variables_->order()}, budget};
        for (const Element& reducer : basis) {
            completion.add_reducer(terms_of(reducer));
        }
        return Element::from_sorted(variables_, completion.normal_form(terms_of(p)));
    }

private:
    using Coefficient = typename R::Element;
    using Completion = detail::RingCompletion<R, detail::MonomialOrder>;

    [[nodiscard]] Element single(Coefficient coefficient, Monomial monomial) const {
        return {variables_, {{std::move(coefficient), std::move(monomial)}}};
    }
    [[nodiscard]] std::pair<Element, Element> to_lcm(const std::pair<Coefficient, Coefficient>& factors,
                                                     const Element& a, const Element& b) const {
        const Monomial multiple = lcm(a.leading_monomial(), b.leading_monomial());
        return {single(factors.first, multiple / a.leading_monomial()),
                single(factors.second, multiple / b.leading_monomial())};
    }
    [[nodiscard]] std::vector<BasicTerm<Coefficient>> terms_of(const Element& p) const {
        if (p.ring() != variables_ && !p.is_constant()) {
            throw UsageError{"a polynomial belongs to another ring"};
        }
        return {p.begin(), p.end()};
    }

    R base_;
    const Ring* variables_;
};

} // namespace nullsat
