#pragma once

// Not part of the public interface: see <nullsat/core/reduction_ring.hpp>.

#include <nullsat/core/detail/ring_reducer.hpp>

#include <deque>

namespace nullsat::detail {

/// Buchberger's algorithm over a reduction ring. Two elements give two critical pairs, at the least common multiple and
/// at the greatest common divisor of their leading coefficients, and an element pairs with its annihilator.
/// The basis is kept reduced throughout, which holds coefficients down.
template <class R, class TermOrder> class RingCompletion {
public:
    using Coefficient = typename R::Element;
    using Terms = std::vector<BasicTerm<Coefficient>>;

    RingCompletion(const R& ring, TermOrder order, Budget& budget)
        : ring_{&ring}, order_{std::move(order)}, budget_{&budget} {}

    void add_generator(Terms terms) {
        if (const Terms* stored = store(std::move(terms))) {
            push({Kind::generator, stored->front().monomial, stored, stored});
        }
    }
    /// Adds to the basis with no pairs.
    void add_reducer(Terms terms) {
        if (Terms* stored = store(std::move(terms))) {
            basis_.push_back(stored);
        }
    }

    std::vector<Terms> complete() {
        while (!pairs_.empty()) {
            std::pop_heap(pairs_.begin(), pairs_.end(), later());
            const Pair pair = std::move(pairs_.back());
            pairs_.pop_back();
            if (Terms h = reduce(pair); !h.empty()) {
                insert(std::move(h));
            }
        }
        std::stable_sort(basis_.begin(), basis_.end(), [this](const Terms* a, const Terms* b) {
            return std::is_lt(order_.compare(a->front().monomial, b->front().monomial));
        });
        std::vector<Terms> basis;
        for (const Terms* element : basis_) {
            basis.push_back(*element);
        }
        return basis;
    }

    Terms normal_form(const Terms& terms) const {
        Reducer reducer{*ring_, order_, *budget_};
        reducer.add(terms);
        return reducer.take_normal_form(basis_);
    }

private:
    using Reducer = RingReducer<R, TermOrder>;
    using Term = BasicTerm<Coefficient>;
    /// In the order in which they are tried at one monomial.
    enum class Kind : std::uint8_t { generator, gcd, annihilator, lcm };
    struct Pair {
        Kind kind;
        Monomial monomial;
        const Terms* first;
        const Terms* second;
        /// The highest degree in the two multiples.
        std::uint64_t degree = 0;
    };

    Terms* store(Terms terms) {
        terms = canonical_terms(*ring_, std::move(terms));
        return terms.empty() ? nullptr : &store_.emplace_back(std::move(terms));
    }

    [[nodiscard]] auto later() const {
        return [this](const Pair& a, const Pair& b) {
            if (a.degree != b.degree) {
                return a.degree > b.degree;
            }
            const std::strong_ordering relation = order_.compare(a.monomial, b.monomial);
            return std::is_neq(relation) ? std::is_gt(relation) : a.kind > b.kind;
        };
    }
    void push(Pair pair) {
        for (const Terms* side : {pair.first, pair.second}) {
            budget_->charge(2 + side->size() / 16);
            const std::uint64_t shift = pair.monomial.degree() - side->front().monomial.degree();
            for (const Term& term : *side) {
                pair.degree = std::max(pair.degree, shift + term.monomial.degree());
            }
        }
        pairs_.push_back(std::move(pair));
        std::push_heap(pairs_.begin(), pairs_.end(), later());
    }

    // Zero also if a criterion shows that the pair is needless.
    Terms reduce(const Pair& pair) const {
        const Term& f = pair.first->front();
        const Term& g = pair.second->front();
        budget_->charge(1 + basis_.size() / 4);
        Reducer reducer{*ring_, order_, *budget_};
        if (pair.kind == Kind::generator) {
            reducer.add(*pair.first);
        } else if (pair.kind == Kind::annihilator) {
            reducer.add(ring_->annihilator(f.coefficient), {}, *pair.first);
        } else {
            const bool at_lcm = pair.kind == Kind::lcm;
            const auto [u, v] = at_lcm ? ring_->lcm_factors(f.coefficient, g.coefficient)
                                       : ring_->gcd_factors(f.coefficient, g.coefficient);
            if (at_lcm ? lcm_is_needless(pair, u) : gcd_is_needless(pair, u, v)) {
                return {};
            }
            reducer.add(u, pair.monomial / f.monomial, *pair.first);
            reducer.add(at_lcm ? -v : v, pair.monomial / g.monomial, *pair.second);
        }
        return reducer.take_normal_form(basis_);
    }

    [[nodiscard]] bool divides(const Term& a, const Term& b) const {
        return a.monomial.divides(b.monomial) && ring_->divides(a.coefficient, b.coefficient);
    }

    [[nodiscard]] bool gcd_is_needless(const Pair& pair, const Coefficient& u, const Coefficient& v) const {
        Coefficient sum = pair.first->front().coefficient * u;
        sum += pair.second->front().coefficient * v;
        const Term divisor{canonical(*ring_, std::move(sum)), pair.monomial};
        return std::any_of(basis_.begin(), basis_.end(), [&](const Terms* h) { return divides(h->front(), divisor); });
    }

    [[nodiscard]] bool lcm_is_needless(const Pair& pair, const Coefficient& u) const {
        const Term& f = pair.first->front();
        const Term& g = pair.second->front();
        // The chain criterion, for a third lead that splits the pair into two with smaller lcms.
        const Term multiple{canonical(*ring_, f.coefficient * u), pair.monomial};
        const auto shortens = [&](const Term& side, const Term& third) {
            return lcm(side.monomial, third.monomial) != multiple.monomial ||
                   !ring_->divides(
                       multiple.coefficient,
                       canonical(*ring_,
                                 side.coefficient * ring_->lcm_factors(side.coefficient, third.coefficient).first));
        };
        return std::any_of(basis_.begin(), basis_.end(), [&](const Terms* h) {
            return divides(h->front(), multiple) && shortens(f, h->front()) && shortens(g, h->front());
        });
    }

    void insert(Terms irreducible) {
        Reducer reducer{*ring_, order_, *budget_};
        reducer.add(ring_->unit(irreducible.front().coefficient), {}, irreducible);
        Terms* h = &store_.emplace_back(reducer.take_normal_form(basis_));
        const Term& lead = h->front();

        collapse(lead);
        for (const Terms* other : basis_) {
            if (order_.component(other->front().monomial) == order_.component(lead.monomial)) {
                pair_up(other, h);
            }
        }
        if (!ring_->annihilator(lead.coefficient).is_zero()) {
            push({Kind::annihilator, lead.monomial, h, h});
        }
        basis_.push_back(h);
        compose(lead);
    }

    // The criteria that look at two leads alone keep most pairs off the heap.
    void pair_up(const Terms* first, const Terms* second) {
        const Term& f = first->front();
        const Term& g = second->front();
        budget_->charge(4);
        if (!ring_->divides(f.coefficient, g.coefficient) && !ring_->divides(g.coefficient, f.coefficient)) {
            push({Kind::gcd, lcm(f.monomial, g.monomial), first, second});
        }
        // The product criterion needs coprime coefficients as well as coprime monomials.
        const auto [u, v] = ring_->lcm_factors(f.coefficient, g.coefficient);
        if (!u.is_zero() && !(coprime(f.monomial, g.monomial) && u == g.coefficient && v == f.coefficient)) {
            push({Kind::lcm, lcm(f.monomial, g.monomial), first, second});
        }
    }

    [[nodiscard]] bool reduces(const Term& lead, const Term& term) const {
        return lead.monomial.divides(term.monomial) && !ring_->quotient(term.coefficient, lead.coefficient).is_zero();
    }

    // An element whose lead has become reducible starts again as a generator.
    void collapse(const Term& lead) {
        const auto stays = [&](const Terms* element) { return !reduces(lead, element->front()); };
        const auto collapsed = std::stable_partition(basis_.begin(), basis_.end(), stays);
        if (collapsed == basis_.end()) {
            return;
        }
        budget_->charge(pairs_.size());
        std::erase_if(pairs_, [&](const Pair& pair) {
            return pair.kind != Kind::generator && !(stays(pair.first) && stays(pair.second));
        });
        std::make_heap(pairs_.begin(), pairs_.end(), later());
        for (auto element = collapsed; element != basis_.end(); ++element) {
            push({Kind::generator, (*element)->front().monomial, *element, *element});
        }
        basis_.erase(collapsed, basis_.end());
    }

    // Reduces tails in place, which leaves their pairs valid.
    void compose(const Term& lead) {
        for (Terms* element : basis_) {
            budget_->charge(1 + element->size() / 4);
            if (std::any_of(element->begin() + 1, element->end(), [&](const Term& t) { return reduces(lead, t); })) {
                Terms reduced = normal_form({element->begin() + 1, element->end()});
                reduced.insert(reduced.begin(), element->front());
                *element = std::move(reduced);
            }
        }
    }

    const R* ring_;
    TermOrder order_;
    Budget* budget_;
    std::deque<Terms> store_;
    std::vector<Terms*> basis_;
    std::vector<Pair> pairs_; // a heap
};

} // namespace nullsat::detail
