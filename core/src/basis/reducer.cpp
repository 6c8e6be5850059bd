#include "core/src/basis/reducer.hpp"

#include "core/src/basis/rational_function.hpp"

#include <nullsat/core/prime_field.hpp>

namespace nullsat::algebra {
namespace {

// The least (u, v) with u * a = v * b, where b is a normalised leading coefficient.
template <class C> std::pair<C, C> cancelling_factors(const C& a, const C& b) {
    if constexpr (Fractions<C>) {
        if (!b.is_one()) {
            const C common = gcd(a, b);
            return {b / common, a / common};
        }
    }
    return {b, a};
}

template <class C> std::uint64_t product_cost(const C& a, const C& b) {
    return 1 + (a.words() + b.words()) / 2 + a.words() * b.words() / 64;
}

} // namespace

template <class C> void normalize(schema::Element<C>& element, Budget& budget) {
    C divisor = element.front().coefficient;
    if constexpr (Fractions<C>) {
        const int sign = divisor.sign();
        for (const BasicTerm<C>& term : element) {
            budget.charge(4 * product_cost(divisor, term.coefficient));
            divisor = gcd(divisor, term.coefficient);
        }
        divisor = sign < 0 ? -divisor : divisor;
    }
    const C factor = divisor.inverse();
    for (BasicTerm<C>& term : element) {
        budget.charge((Fractions<C> ? 4 : 1) * product_cost(factor, term.coefficient));
        term.coefficient *= factor;
    }
}

template <class C> auto Reducer<C>::below() const {
    return [this](const auto* a, const auto* b) { return std::is_lt(order_->compare(a->first, b->first)); };
}

template <class C> void Reducer<C>::add(Terms terms) {
    for (const BasicTerm<C>& term : terms) {
        budget_->charge(2);
        add_term(term.coefficient, term.monomial);
    }
}

template <class C> void Reducer<C>::add_s_polynomial(const schema::Pair& pair) {
    const schema::Element<C>& f = (*store_)[pair.first];
    const schema::Element<C>& g = (*store_)[pair.second];
    const auto [u, v] = cancelling_factors(f.front().coefficient, g.front().coefficient);
    add_tail(u, pair.lcm, f);
    add_tail(-v, pair.lcm, g);
}

template <class C>
schema::Element<C> Reducer<C>::take_normal_form(std::span<const schema::Lead> basis, std::size_t kept) {
    scale_.reset();
    sugar_ = 0;
    schema::Element<C> remainder;
    while (!heap_.empty()) {
        BasicTerm<C> term = take_largest();
        if (term.coefficient.is_zero()) {
            continue;
        }
        const schema::Lead* lead = remainder.size() < kept ? nullptr : find_reducer(term.monomial, basis);
        if (lead == nullptr) {
            remainder.push_back(std::move(term));
            continue;
        }
        const schema::Element<C>& reducer = (*store_)[lead->element];
        const auto [u, v] = cancelling_factors(term.coefficient, reducer.front().coefficient);
        rescale(u, remainder);
        add_tail(-v, term.monomial, reducer);
        sugar_ = std::max(sugar_, lead->sugar + term.monomial.degree() - lead->monomial.degree());
    }
    return remainder;
}

template <class C> void Reducer<C>::add_term(C coefficient, Monomial monomial) {
    if (const auto found = sum_.find(monomial); found != sum_.end()) {
        found->second += coefficient;
        return;
    }
    heap_.push_back(&*sum_.emplace(std::move(monomial), std::move(coefficient)).first);
    std::push_heap(heap_.begin(), heap_.end(), below());
}

// Adds `factor` times the tail of that multiple of `element` whose lead is `multiple`.
template <class C>
void Reducer<C>::add_tail(const C& factor, const Monomial& multiple, const schema::Element<C>& element) {
    const Monomial shift = multiple / element.front().monomial;
    for (const BasicTerm<C>& term : Terms{element}.subspan(1)) {
        budget_->charge(product_cost(factor, term.coefficient));
        add_term(term.coefficient * factor, term.monomial * shift);
    }
}

template <class C>
const schema::Lead* Reducer<C>::find_reducer(const Monomial& monomial, std::span<const schema::Lead> basis) const {
    budget_->charge(4 + basis.size() / 32);
    const std::uint64_t mask = masks_.of(monomial);
    const auto found = std::find_if(basis.begin(), basis.end(), [&](const schema::Lead& lead) {
        return schema::DivisorMasks::may_divide(lead.mask, mask) && lead.monomial.divides(monomial);
    });
    return found == basis.end() ? nullptr : &*found;
}

template <class C> BasicTerm<C> Reducer<C>::take_largest() {
    std::pop_heap(heap_.begin(), heap_.end(), below());
    auto node = sum_.extract(heap_.back()->first);
    heap_.pop_back();
    return {std::move(node.mapped()), std::move(node.key())};
}

template <class C> void Reducer<C>::rescale(const C& factor, schema::Element<C>& remainder) {
    if constexpr (Fractions<C>) {
        if (factor.is_one()) {
            return;
        }
        const auto multiply = [&](C& coefficient) {
            budget_->charge(product_cost(factor, coefficient));
            coefficient *= factor;
        };
        scale_ = scale_ ? *scale_ * factor : factor;
        for (auto* entry : heap_) {
            multiply(entry->second);
        }
        for (BasicTerm<C>& term : remainder) {
            multiply(term.coefficient);
        }
    }
}

template class Reducer<Rational>;
template class Reducer<Modular>;
template class Reducer<FieldElement>;
template class Reducer<RationalFunction>;
template void normalize(schema::Element<Rational>&, Budget&);
template void normalize(schema::Element<Modular>&, Budget&);
template void normalize(schema::Element<FieldElement>&, Budget&);
template void normalize(schema::Element<RationalFunction>&, Budget&);

} // namespace nullsat::algebra
