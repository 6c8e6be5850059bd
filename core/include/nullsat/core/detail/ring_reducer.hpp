#pragma once

// Not part of the public interface: see <nullsat/core/reduction_ring.hpp>.

#include <nullsat/core/budget.hpp>
#include <nullsat/core/polynomial.hpp>

#include <algorithm>
#include <map>
#include <vector>

namespace nullsat::detail {

/// The order of an ideal, whose terms all lie in one component.
struct MonomialOrder {
    Order order;

    [[nodiscard]] std::strong_ordering compare(const Monomial& a, const Monomial& b) const {
        return nullsat::compare(a, b, order);
    }
    [[nodiscard]] static std::uint32_t component(const Monomial& /*term*/) { return 0; }
};

template <class R> typename R::Element canonical(const R& ring, typename R::Element a) {
    if constexpr (requires { ring.canonical(a); }) {
        return ring.canonical(std::move(a));
    } else {
        return a;
    }
}

template <class R, class Term> std::vector<Term> canonical_terms(const R& ring, std::vector<Term> terms) {
    for (Term& term : terms) {
        term.coefficient = canonical(ring, std::move(term.coefficient));
    }
    std::erase_if(terms, [](const Term& term) { return term.coefficient.is_zero(); });
    return terms;
}

/// A sum of multiples of polynomials over a reduction ring, and its reduction.
template <class R, class TermOrder> class RingReducer {
public:
    using Coefficient = typename R::Element;
    using Terms = std::vector<BasicTerm<Coefficient>>;

    RingReducer(const R& ring, const TermOrder& order, Budget& budget)
        : ring_{&ring}, budget_{&budget}, sum_{Descending{&order}} {}

    void add(const Terms& terms) {
        for (const auto& term : terms) {
            add(term.coefficient, term.monomial);
        }
    }
    void add(const Coefficient& factor, const Monomial& shift, const Terms& terms) {
        for (const auto& term : terms) {
            add(term.coefficient * factor, term.monomial * shift);
        }
    }

    /// Takes the sum, reduced until no leading term of `reducers` makes any coefficient smaller.
    Terms take_normal_form(std::span<const Terms* const> reducers) {
        Terms remainder;
        while (!sum_.empty()) {
            auto& [monomial, coefficient] = *sum_.begin();
            coefficient = canonical(*ring_, std::move(coefficient));
            if (coefficient.is_zero()) {
                sum_.erase(sum_.begin());
            } else if (const Terms* reducer = find_reducer(coefficient, monomial, reducers)) {
                const auto& lead = reducer->front();
                add(-ring_->quotient(coefficient, lead.coefficient), monomial / lead.monomial, *reducer);
            } else {
                remainder.push_back({std::move(coefficient), monomial});
                sum_.erase(sum_.begin());
            }
        }
        return remainder;
    }

private:
    struct Descending {
        const TermOrder* order;
        bool operator()(const Monomial& a, const Monomial& b) const { return std::is_gt(order->compare(a, b)); }
    };

    void add(Coefficient coefficient, Monomial monomial) {
        std::size_t words = 1;
        if constexpr (requires { coefficient.words(); }) {
            words = coefficient.words();
        }
        budget_->charge(4 + words);
        const auto [entry, is_new] = sum_.try_emplace(std::move(monomial), std::move(coefficient));
        if (!is_new) {
            entry->second += coefficient; // NOLINT(bugprone-use-after-move): moved only if it was new
        }
    }

    // One that removes the term outright is best, and then the shortest.
    const Terms* find_reducer(const Coefficient& coefficient, const Monomial& monomial,
                              std::span<const Terms* const> reducers) const {
        budget_->charge(1 + reducers.size() / 4);
        const Terms* best = nullptr;
        bool best_removes = false;
        for (const Terms* reducer : reducers) {
            const auto& lead = reducer->front();
            const bool shorter = best == nullptr || reducer->size() < best->size();
            if ((shorter || !best_removes) && lead.monomial.divides(monomial) &&
                !ring_->quotient(coefficient, lead.coefficient).is_zero()) {
                const bool removes = ring_->divides(lead.coefficient, coefficient);
                if (removes || (shorter && !best_removes)) {
                    best = reducer;
                    best_removes = removes;
                }
            }
        }
        return best;
    }

    const R* ring_;
    Budget* budget_;
    std::map<Monomial, Coefficient, Descending> sum_;
};

} // namespace nullsat::detail
