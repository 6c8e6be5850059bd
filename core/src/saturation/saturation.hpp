#pragma once

#include "core/src/saturation/passive.hpp"
#include "core/src/saturation/reducer.hpp"
#include "core/src/saturation/saturate.hpp"

namespace nullsat::groebner {

/// The state (S, G) of the abstract Gröbner calculus of Passmore and de Moura, its rules, and the DISCOUNT-GB and
/// OTTER-GB loops over them. Equations can be added at any time, and `trail().push()` and `trail().pop()` save and
/// restore everything. Work is done in small steps that spend from a budget and never throw `BudgetExhausted`.
template <class C> class Saturation {
public:
    using Polynomial = BasicPolynomial<C>;
    using Fact = BasicFact<C>;
    /// The update operator sees each new nonlinear element, and again after its tail was rewritten. It may `add`
    /// consequences. The element stays, so the ideal only grows and the result is still a Gröbner basis.
    using Update = std::function<void(const Fact&, Budget&)>;

    /// With a journal, linear equations all become rows, whose derivations are plain sums.
    Saturation(const Ring& ring, const C& one, Loop loop = Loop::discount, Update update = {}, Journal<C> journal = {});

    [[nodiscard]] Trail& trail() { return trail_; }
    [[nodiscard]] Origins& origins() { return origins_; }
    [[nodiscard]] Basis<C>& basis() { return basis_; }
    [[nodiscard]] const Basis<C>& basis() const { return basis_; }
    [[nodiscard]] Reducer<C>& reducer() { return reducer_; }
    [[nodiscard]] const Counters& counters() const { return counters_; }

    void add(const Polynomial& equation, Origin origin, Budget& budget);
    /// A non-zero constant, once one has been derived.
    [[nodiscard]] const Fact* conflict() const { return conflicts_.empty() ? nullptr : &conflicts_[0]; }

    /// Works until there is a conflict or a Gröbner basis, and returns whether it got there.
    bool run(Budget& budget);
    // `run` is these two in turn. Each does one step, and returns false if it has none to do.
    bool simplify(Budget& budget);
    /// Requires that `simplify` has nothing to do. It leaves S-polynomials above `degree` for later.
    bool infer(Budget& budget, Exponent degree = Monomial::max_degree);

    /// Whether S holds nothing but pairs.
    [[nodiscard]] bool is_settled() const;
    [[nodiscard]] bool is_complete() const;
    /// IVE: turns a live element, in which `variable` occurs only as a term of its own, into a substitution.
    /// It declines where that would undo the saturation of many elements. Requires `is_settled()`.
    void eliminate(Index element, VariableIndex variable, Budget& budget);

    /// The normal form so far, with the origin of what was used added to `origin`. Throws `BudgetExhausted`.
    Fact normal_form(const Polynomial& polynomial, Origin origin, Budget& budget, Rules rules = Rules::all);
    /// The nonlinear elements that are inter-reduced.
    [[nodiscard]] std::vector<const Fact*> elements() const;
    /// The other equations that the solved form needs to generate the ideal: S, and elements whose tails are due.
    [[nodiscard]] std::vector<const Fact*> queue() const;
    /// Requires `is_complete()`. By ascending leading monomial, without substitutions. Throws `BudgetExhausted`.
    std::vector<Polynomial> reduced_basis(Budget& budget);

private:
    bool merge_classes(const Polynomial& equation, Origin origin, Budget& budget);
    void orient(Fact fact, Budget& budget);
    void simplify_backward(const Monomial& head, Budget& budget);
    void simplify_head(Index head);
    void simplify_tail(Budget& budget);
    void simplify_passive(Budget& budget);
    void finish_simplifying(bool normal, Fact fact, Budget& budget);
    bool superpose(Exponent degree, Budget& budget);
    std::vector<Index> small_component(Index element, Budget& budget);

    Loop loop_;
    Update update_;
    Trail trail_;
    Origins origins_{trail_};
    Basis<C> basis_;
    Reducer<C> reducer_;
    Pairs pairs_{trail_, basis_.heads()};
    Passive<C> unsimplified_{trail_, false};
    Passive<C> simplified_{trail_, true}; // Only OTTER has any.
    Queue<Index> due_{trail_};            // Heads whose tails can be rewritten.
    Table is_due_{trail_, 0};
    Cell updated_{trail_}; // The elements that the update operator has seen.
    Stack<Fact> conflicts_{trail_};
    Counters counters_;
};

extern template class Saturation<Rational>;
extern template class Saturation<Modular>;
extern template class Saturation<FieldElement>;

} // namespace nullsat::groebner
