#pragma once

#include "core/src/saturation/fact.hpp"
#include "core/src/saturation/pairs.hpp"

namespace nullsat::groebner {

/// Polynomials of the set S of the calculus, the small ones first.
template <class C> class Passive {
public:
    using Fact = BasicFact<C>;

    /// An `indexed` set supports `take_multiples`.
    Passive(Trail& trail, bool indexed)
        : facts_{trail}, agenda_{trail}, taken_{trail, 0}, occurrences_{trail}, indexed_{indexed} {}

    [[nodiscard]] bool empty() const { return agenda_.empty(); }
    [[nodiscard]] const Fact& top() const { return facts_[agenda_.top()]; }
    void push(Fact fact) {
        if (indexed_) {
            occurrences_.insert(facts_.size(), fact.polynomial);
        }
        agenda_.push(rank(fact.polynomial.degree(), fact.polynomial.size()), facts_.size());
        facts_.push(std::move(fact));
    }
    void pop() {
        take(agenda_.top());
        agenda_.pop();
        skip_taken();
    }

    /// Moves the polynomials that have a term that `divisor` divides into `other`.
    void take_multiples(const Monomial& divisor, Passive& other, Budget& budget) {
        const auto polynomial_of = [&](Index fact) { return taken_[fact] != 0 ? nullptr : &facts_[fact].polynomial; };
        for (const Index fact : occurrences_.multiples(divisor, polynomial_of, budget)) {
            other.push(facts_[fact]);
            take(fact);
        }
        skip_taken();
    }

    void append_to(std::vector<const Fact*>& facts) const {
        agenda_.for_each([&](Index fact) {
            if (taken_[fact] == 0) {
                facts.push_back(&facts_[fact]);
            }
        });
    }

private:
    void take(Index fact) {
        if (indexed_) {
            taken_.set(fact, 1);
        }
        facts_.release(fact);
    }
    void skip_taken() {
        while (indexed_ && !empty() && taken_[agenda_.top()] != 0) {
            agenda_.pop();
        }
    }

    Stack<Fact> facts_;
    Agenda<Index> agenda_;
    Table taken_;
    Occurrences occurrences_;
    bool indexed_;
};

} // namespace nullsat::groebner
