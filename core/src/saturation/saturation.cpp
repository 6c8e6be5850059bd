#include "core/src/saturation/saturation.hpp"

namespace nullsat::groebner {

template <class C>
Saturation<C>::Saturation(const Ring& ring, const C& one, Loop loop, Update update, Journal<C> journal)
    : loop_{loop}, update_{std::move(update)}, basis_{trail_, origins_, ring, one}, reducer_{basis_, origins_,
                                                                                             std::move(journal)} {}

template <class C> void Saturation<C>::add(const Polynomial& equation, Origin origin, Budget& budget) {
    budget.spend(4 + equation.size());
    if (equation.is_constant() && !equation.is_zero()) {
        conflicts_.push({equation, origin});
    } else if (!merge_classes(equation, origin, budget)) {
        unsimplified_.push({equation, origin});
    }
}

template <class C> bool Saturation<C>::run(Budget& budget) {
    while (conflict() == nullptr && (simplify(budget) || infer(budget)) && budget.spend()) {
    }
    return is_complete();
}

// G is inter-reduced again before anything else happens.
template <class C> bool Saturation<C>::simplify(Budget& budget) {
    if (!due_.empty()) {
        simplify_tail(budget);
    } else if (!unsimplified_.empty()) {
        simplify_passive(budget);
    } else if (const Index element = updated_.get(); update_ && element < basis_.element_count()) {
        updated_.advance();
        if (basis_.is_live(element)) {
            // A copy, since what the operator adds may retire the element.
            update_(Fact{basis_.element(element)}, budget);
        }
    } else {
        return false;
    }
    return true;
}

// DISCOUNT orients a polynomial as soon as it is simplified, so it superposes only when S has nothing but pairs.
// OTTER first superposes its last element with all others, and then chooses the best of a fully simplified S.
template <class C> bool Saturation<C>::infer(Budget& budget, Exponent degree) {
    if (degree > 0 && superpose(degree, budget)) {
        return true;
    }
    if (simplified_.empty()) {
        return false;
    }
    Fact chosen = simplified_.top();
    simplified_.pop();
    orient(std::move(chosen), budget);
    return true;
}

template <class C> bool Saturation<C>::superpose(Exponent degree, Budget& budget) {
    const Heads& heads = basis_.heads();
    const auto element = [&](Index head) -> const Fact& { return basis_.element(basis_.element_of(head)); };
    if (const Index head = pairs_.paired(); head < heads.size()) {
        counters_.pairs += pairs_.pair_next(heads.is_live(head) ? element(head).polynomial.degree() : 0, budget);
        return true;
    }
    if (!pairs_.has_pair_within(degree)) {
        return false;
    }
    const Pair pair = pairs_.top();
    if (!heads.is_live(pair.first) || !heads.is_live(pair.second)) {
        pairs_.pop();
        return true;
    }
    const Monomial overlap = lcm(heads[pair.first], heads[pair.second]);
    if (pairs_.is_chained(pair, overlap, basis_.ring().order(), budget)) {
        ++counters_.chained;
        pairs_.pop();
        return true;
    }
    reducer_.start_superposition(element(pair.first), element(pair.second), overlap);
    const bool normal = reducer_.run(budget);
    ++counters_.superpositions;
    pairs_.pop();
    finish_simplifying(normal, reducer_.take_monic(budget), budget);
    return true;
}

// Simplify-S. A polynomial leaves S only after the reducer, which may throw `LimitError`, is done with it.
template <class C> void Saturation<C>::simplify_passive(Budget& budget) {
    reducer_.start(unsimplified_.top().polynomial, unsimplified_.top().origin);
    const bool normal = reducer_.run(budget);
    unsimplified_.pop();
    finish_simplifying(normal, reducer_.take_monic(budget), budget);
}

template <class C> void Saturation<C>::finish_simplifying(bool normal, Fact fact, Budget& budget) {
    if (fact.polynomial.is_zero()) {
        ++counters_.deletions;
    } else if (!normal) {
        unsimplified_.push(std::move(fact));
    } else if (loop_ == Loop::otter && fact.polynomial.degree() > 1) {
        simplified_.push(std::move(fact));
    } else {
        orient(std::move(fact), budget);
    }
}

template <class C> void Saturation<C>::orient(Fact fact, Budget& budget) {
    if (fact.polynomial.is_constant()) {
        conflicts_.push(std::move(fact));
    } else if (fact.polynomial.degree() > 1) {
        ++counters_.nonlinear_elements;
        simplify_backward(fact.polynomial.leading_monomial(), budget);
        budget.spend(8 + fact.polynomial.size());
        basis_.add_element(std::move(fact));
    } else if (!merge_classes(fact.polynomial, fact.origin, budget)) {
        ++counters_.linear_equations;
        simplify_backward(Monomial{basis_.add_row(std::move(fact))}, budget);
    }
}

// The fast path for c (x - y) + k. It links x and y themselves, not their classes' least variables, so that later
// explanations stay short.
template <class C> bool Saturation<C>::merge_classes(const Polynomial& equation, Origin origin, Budget& budget) {
    const auto terms = equation.terms();
    if (reducer_.has_journal() || terms.size() < 2 || terms.size() > 3 || terms[0].monomial.degree() != 1 ||
        terms[1].monomial.degree() != 1 || (terms.size() == 3 && !terms[2].monomial.is_one()) ||
        terms[0].coefficient != -terms[1].coefficient) {
        return false;
    }
    const VariableIndex x = terms[0].monomial[0].variable;
    const VariableIndex y = terms[1].monomial[0].variable;
    const VariableIndex least_x = basis_.linear().least(x);
    const VariableIndex least_y = basis_.linear().least(y);
    C difference = terms.size() == 3 ? terms[2].coefficient / terms[1].coefficient : basis_.one() - basis_.one();
    if (least_x == least_y) {
        if (basis_.linear().difference(x, y) != difference) {
            conflicts_.push({basis_.one(), origins_.join(origin, Origin::path(x, y))});
        }
        return true;
    }
    if (!basis_.is_free(least_x) || !basis_.is_free(least_y)) {
        return false;
    }
    ++counters_.linear_equations;
    simplify_backward(Monomial{basis_.merge(x, y, std::move(difference), origin)}, budget);
    return true;
}

template <class C> void Saturation<C>::simplify_backward(const Monomial& head, Budget& budget) {
    for (const Index element : basis_.multiples(head, budget)) {
        const Index other = basis_.head_of(element);
        if (head.divides(basis_.heads()[other])) {
            budget.spend(basis_.heads().length(other));
            simplify_head(other);
        } else if (is_due_[other] == 0) {
            is_due_.set(other, 1);
            due_.push(other);
        }
    }
    if (!simplified_.empty()) {
        simplified_.take_multiples(head, unsimplified_, budget);
    }
}

// Simplify-H. The element's pairs lapse, since what it reduces to is paired anew.
template <class C> void Saturation<C>::simplify_head(Index head) {
    unsimplified_.push(basis_.element(basis_.element_of(head)));
    basis_.remove(head);
}

// Simplify-T. The head stays, and so its pairs are not redone.
template <class C> void Saturation<C>::simplify_tail(Budget& budget) {
    const Index head = due_.front();
    if (basis_.heads().is_live(head)) {
        reducer_.start_tail(basis_.element(basis_.element_of(head)));
        const bool normal = reducer_.run(budget);
        basis_.replace_tail(head, reducer_.take(budget));
        if (!normal) {
            return;
        }
    }
    is_due_.set(head, 0);
    due_.pop();
}

// A substitution does not respect the order, so S-polynomials that once reduced to zero may no longer. Once there have
// been any, every element that shares variables with this one, directly or not, goes back to S.
template <class C> void Saturation<C>::eliminate(Index element, VariableIndex variable, Budget& budget) {
    const Monomial monomial{variable};
    const std::vector<Index> affected =
        pairs_.paired() == 0 ? basis_.multiples(monomial, budget) : small_component(element, budget);
    if (affected.empty()) {
        return;
    }
    const Fact& equation = basis_.element(element);
    const auto term = std::find_if(equation.polynomial.begin(), equation.polynomial.end(),
                                   [&](const auto& candidate) { return candidate.monomial == monomial; });
    reducer_.start(equation.polynomial, equation.origin);
    basis_.add_substitution(variable, reducer_.take_divided(term->coefficient, budget));
    for (const Index other : affected) {
        if (other == element) {
            basis_.remove(basis_.head_of(element));
        } else {
            simplify_head(basis_.head_of(other));
        }
    }
}

// The elements that are connected to this one by shared variables, or none if they are many.
template <class C> std::vector<Index> Saturation<C>::small_component(Index element, Budget& budget) {
    constexpr std::size_t largest = 24;
    std::vector<Index> component{element};
    for (std::size_t next = 0; next < component.size(); ++next) {
        for (const VariableIndex variable : basis_.element(component[next]).polynomial.variables()) {
            for (const Index other : basis_.multiples(Monomial{variable}, budget)) {
                if (std::find(component.begin(), component.end(), other) == component.end()) {
                    component.push_back(other);
                }
                if (component.size() > largest) {
                    return {};
                }
            }
        }
    }
    return component;
}

template <class C> bool Saturation<C>::is_settled() const {
    return due_.empty() && unsimplified_.empty() && simplified_.empty() &&
           (!update_ || updated_.get() == basis_.element_count());
}

template <class C> bool Saturation<C>::is_complete() const {
    return conflict() != nullptr || (is_settled() && pairs_.empty() && pairs_.paired() == basis_.heads().size());
}

template <class C>
auto Saturation<C>::normal_form(const Polynomial& polynomial, Origin origin, Budget& budget, Rules rules) -> Fact {
    reducer_.start(polynomial, origin);
    if (!reducer_.run(budget, rules)) {
        throw BudgetExhausted{};
    }
    return reducer_.take(budget);
}

template <class C> auto Saturation<C>::elements() const -> std::vector<const Fact*> {
    std::vector<const Fact*> facts;
    for (Index head = 0; head < basis_.heads().size(); ++head) {
        if (basis_.heads().is_live(head) && is_due_[head] == 0) {
            facts.push_back(&basis_.element(basis_.element_of(head)));
        }
    }
    return facts;
}

template <class C> auto Saturation<C>::queue() const -> std::vector<const Fact*> {
    std::vector<const Fact*> facts;
    for (const Index head : due_) {
        if (basis_.heads().is_live(head)) {
            facts.push_back(&basis_.element(basis_.element_of(head)));
        }
    }
    simplified_.append_to(facts);
    unsimplified_.append_to(facts);
    return facts;
}

template <class C> auto Saturation<C>::reduced_basis(Budget& budget) -> std::vector<Polynomial> {
    if (conflict() != nullptr) {
        return {Polynomial{basis_.one()}};
    }
    std::vector<Polynomial> reduced;
    for (Index position = 0; position < basis_.solved_count(); ++position) {
        const Monomial head{basis_.solved(position)};
        Polynomial equation = Polynomial::from_sorted(&basis_.ring(), {{basis_.one(), head}});
        equation -= normal_form(equation, {}, budget).polynomial;
        // Otherwise a substitution has raised the tail, and the equation is itself just a substitution.
        if (equation.leading_monomial() == head && basis_.substitution(head[0].variable) == nullptr) {
            reduced.push_back(std::move(equation));
        }
    }
    for (const Fact* element : elements()) {
        reduced.push_back(element->polynomial);
    }
    std::sort(reduced.begin(), reduced.end(), [&](const Polynomial& a, const Polynomial& b) {
        return compare(a.leading_monomial(), b.leading_monomial(), basis_.ring().order()) < 0;
    });
    return reduced;
}

template class Saturation<Rational>;
template class Saturation<Modular>;
template class Saturation<FieldElement>;

} // namespace nullsat::groebner
