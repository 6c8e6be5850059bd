#pragma once

#include <nullsat/core/polynomial.hpp>

#include <algorithm>
#include <vector>

// The textbook algorithm, as an oracle. It shares nothing with the engines but polynomial arithmetic.
namespace nullsat::testing {

template <class C> BasicPolynomial<C> plain_remainder(BasicPolynomial<C> p, const std::vector<BasicPolynomial<C>>& by) {
    for (std::size_t done = 0; done < p.size();) {
        const BasicTerm<C> term = p.terms()[done];
        const auto divisor = std::find_if(by.begin(), by.end(), [&](const BasicPolynomial<C>& g) {
            return g.leading_monomial().divides(term.monomial);
        });
        if (divisor == by.end()) {
            ++done;
        } else {
            p.add_multiple(-term.coefficient / divisor->leading_coefficient(),
                           term.monomial / divisor->leading_monomial(), *divisor);
        }
    }
    return p;
}

template <class C> BasicPolynomial<C> plain_s_polynomial(const BasicPolynomial<C>& f, const BasicPolynomial<C>& g) {
    const Monomial overlap = lcm(f.leading_monomial(), g.leading_monomial());
    BasicPolynomial<C> s;
    s.add_multiple(g.leading_coefficient(), overlap / f.leading_monomial(), f);
    s.add_multiple(-f.leading_coefficient(), overlap / g.leading_monomial(), g);
    return s;
}

/// The reduced monic basis, by ascending leading monomial.
template <class C> std::vector<BasicPolynomial<C>> plain_buchberger(std::vector<BasicPolynomial<C>> pending) {
    using Poly = BasicPolynomial<C>;
    const auto below = [](const Poly& a, const Poly& b) {
        const Order order = a.is_constant() ? b.order() : a.order();
        return !b.is_zero() && (a.is_zero() || compare(a.leading_monomial(), b.leading_monomial(), order) < 0);
    };
    std::vector<Poly> basis;
    while (!pending.empty()) {
        std::iter_swap(std::min_element(pending.begin(), pending.end(), below), pending.end() - 1);
        Poly p = plain_remainder(std::move(pending.back()), basis);
        pending.pop_back();
        if (!p.is_zero()) {
            p.scale(p.leading_coefficient().inverse());
            for (const Poly& g : basis) {
                if (!coprime(p.leading_monomial(), g.leading_monomial())) {
                    pending.push_back(plain_s_polynomial(p, g));
                }
            }
            basis.insert(std::upper_bound(basis.begin(), basis.end(), p, below), p);
        }
    }
    std::vector<Poly> reduced;
    for (const Poly& g : basis) {
        const auto divides = [&](const Poly& h) { return h.leading_monomial().divides(g.leading_monomial()); };
        if (std::none_of(reduced.begin(), reduced.end(), divides)) {
            reduced.push_back(plain_remainder(g, reduced));
        }
    }
    return reduced;
}

} // namespace nullsat::testing
