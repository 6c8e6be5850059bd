#include "core/src/saturation/reducer.hpp"

#include "core/src/number/cost.hpp"

namespace nullsat::groebner {

template <class C> void Reducer<C>::reset() {
    irreducible_.clear();
    pending_.clear();
    substituted_.clear();
    has_substituted_ = false;
    rewritten_ = false;
    scratch_.clear();
    used_.clear();
    multiples_.clear();
}

template <class C> void Reducer<C>::note(Origin origin, const C& factor, const Monomial& shift) {
    used_.push_back(origin);
    if (journal_) {
        multiples_.push_back({origin, factor, shift});
    }
}

template <class C>
void Reducer<C>::add_multiple(Geobucket<C>& sum, const C& factor, const Monomial& shift, std::span<const Term> terms) {
    for (auto term = terms.rbegin(); term != terms.rend(); ++term) {
        cost_ += operation_cost(factor.words() + term->coefficient.words());
        scratch_.push_back({factor * term->coefficient, shift * term->monomial});
    }
    sum.add(scratch_);
}

template <class C> void Reducer<C>::start(const Polynomial& polynomial, Origin origin) {
    reset();
    note(origin, basis_.one(), {});
    scratch_.assign(polynomial.terms().rbegin(), polynomial.terms().rend());
    pending_.add(scratch_);
}

template <class C> void Reducer<C>::start_tail(const Fact& element) {
    start(element.polynomial, element.origin);
    irreducible_.push_back(*pending_.pop());
}

template <class C>
void Reducer<C>::start_superposition(const Fact& first, const Fact& second, const Monomial& overlap) {
    reset();
    rewrite_head({-basis_.one(), overlap}, first);
    rewrite_head({basis_.one(), overlap}, second);
}

// Subtracts the multiple of the rule that cancels `term`, which has been taken out already.
template <class C> void Reducer<C>::rewrite_head(const Term& term, const Fact& rule) {
    const C factor = -term.coefficient;
    const Monomial shift = term.monomial / rule.polynomial.leading_monomial();
    note(rule.origin, factor, shift);
    add_multiple(pending_, factor, shift, rule.polynomial.terms().subspan(1));
}

template <class C> void Reducer<C>::substitute(const Term& term, VariableIndex variable, const Fact& equation) {
    const C factor = -term.coefficient;
    const Monomial shift = term.monomial / Monomial{variable};
    note(equation.origin, factor, shift);
    add_multiple(substituted_, factor, shift, equation.polynomial.terms());
    scratch_.push_back(term);
    substituted_.add(scratch_);
    has_substituted_ = true;
}

template <class C> bool Reducer<C>::rewrite_alias(Term& term) {
    for (const Power& power : term.monomial) {
        const VariableIndex least = basis_.linear().least(power.variable);
        if (least == power.variable) {
            continue;
        }
        const C offset = basis_.linear().difference(power.variable, least);
        const Exponent exponent = offset.is_zero() ? power.exponent : 1;
        const Monomial rest = term.monomial / Monomial{power.variable, exponent};
        used_.push_back(Origin::path(power.variable, least));
        cost_ += 2 * operation_cost(term.coefficient.words() + offset.words());
        if (!offset.is_zero()) {
            scratch_.push_back({term.coefficient * offset, rest});
        }
        scratch_.push_back({std::move(term.coefficient), rest * Monomial{least, exponent}});
        pending_.add(scratch_);
        return true;
    }
    return false;
}

// The cheapest rules go first: classes, then rows, then the shortest element.
template <class C> bool Reducer<C>::rewrite(Term& term, Rules rules, Budget& budget) {
    if (basis_.solved_count() != 0) {
        if (rewrite_alias(term)) {
            return true;
        }
        for (const Power& power : term.monomial) {
            if (const Fact* row = basis_.linear().row(power.variable)) {
                rewrite_head(term, *row);
                return true;
            }
            if (const Fact* equation = rules != Rules::linear ? basis_.substitution(power.variable) : nullptr) {
                substitute(term, power.variable, *equation);
                return true;
            }
        }
    }
    const Index head = rules == Rules::all ? basis_.heads().shortest_divisor(term.monomial, budget) : none;
    if (head != none) {
        rewrite_head(term, basis_.element(basis_.element_of(head)));
    }
    return head != none;
}

template <class C> void Reducer<C>::recombine() {
    cost_ += irreducible_.size();
    std::reverse(irreducible_.begin(), irreducible_.end());
    pending_.add(irreducible_);
    while (std::optional<Term> term = substituted_.pop()) {
        scratch_.push_back(std::move(*term));
    }
    std::reverse(scratch_.begin(), scratch_.end());
    pending_.add(scratch_);
    has_substituted_ = false;
}

template <class C> bool Reducer<C>::run(Budget& budget, Rules rules) {
    for (bool may_go_on = true;;) {
        std::optional<Term> term = pending_.pop();
        ++cost_;
        if (!term && !has_substituted_) {
            return true;
        }
        if constexpr (std::same_as<C, Rational>) {
            // One product to rewrite the term, and more to make the result monic.
            may_go_on = may_go_on && (!term || admits_operations(term->coefficient, term->coefficient, 2, budget));
        }
        if (!term) {
            recombine();
        } else if (!may_go_on) {
            irreducible_.push_back(std::move(*term));
            return false;
        } else if (rewrite(*term, rules, budget)) {
            rewritten_ = true;
            may_go_on = budget.spend(std::exchange(cost_, 0));
        } else {
            irreducible_.push_back(std::move(*term));
        }
    }
}

template <class C> void Reducer<C>::drain() {
    if (has_substituted_) {
        recombine();
    }
    while (std::optional<Term> term = pending_.pop()) {
        irreducible_.push_back(std::move(*term));
    }
}

template <class C> auto Reducer<C>::take_divided(const C& divisor, Budget& budget) -> Fact {
    drain();
    if (!divisor.is_one()) {
        const C factor = divisor.inverse();
        for (Term& term : irreducible_) {
            cost_ += operation_cost(factor.words() + term.coefficient.words());
            term.coefficient *= factor;
        }
        for (Multiple<C>& multiple : multiples_) {
            multiple.factor *= factor;
        }
    }
    budget.spend(std::exchange(cost_, 0) + 2 + irreducible_.size());
    // The copy has no spare capacity, and the buffer is kept for the next polynomial.
    std::vector<Term> terms(std::make_move_iterator(irreducible_.begin()), std::make_move_iterator(irreducible_.end()));
    Fact fact{Polynomial::from_sorted(&basis_.ring(), std::move(terms)), origins_.join(used_)};
    if (journal_) {
        fact.origin = origins_.rename(fact.origin);
        journal_(fact, multiples_);
    }
    return fact;
}

template <class C> auto Reducer<C>::take(Budget& budget) -> Fact {
    return take_divided(basis_.one(), budget);
}

template <class C> auto Reducer<C>::take_monic(Budget& budget, C* divisor) -> Fact {
    drain();
    if (irreducible_.empty()) {
        return take(budget);
    }
    const C leading = irreducible_.front().coefficient;
    if (divisor != nullptr) {
        *divisor = leading;
    }
    return take_divided(leading, budget);
}

template class Reducer<Rational>;
template class Reducer<Modular>;
template class Reducer<FieldElement>;

} // namespace nullsat::groebner
