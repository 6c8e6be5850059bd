#include "core/src/saturation/basis.hpp"

namespace nullsat::groebner {

template <class C>
Basis<C>::Basis(Trail& trail, Origins& origins, const Ring& ring, const C& one)
    : Trailed{trail}, ring_{ring}, one_{one}, linear_{trail, origins, one + -one}, solved_{trail},
      substitutions_{trail}, substitution_of_{trail}, heads_{trail}, elements_{trail}, head_of_{trail},
      element_of_{trail}, retired_at_{trail}, occurrences_{trail} {}

template <class C> auto Basis<C>::alias_equation(VariableIndex variable, VariableIndex alias) const -> Fact {
    std::vector<BasicTerm<C>> terms{
        {one_, Monomial{variable}}, {-one_, Monomial{alias}}, {linear_.difference(alias, variable), {}}};
    if (terms.back().coefficient.is_zero()) {
        terms.pop_back();
    }
    return {Polynomial::from_sorted(&ring_, std::move(terms)), Origin::path(variable, alias)};
}

template <class C> auto Basis<C>::definition(VariableIndex variable) const -> Fact {
    if (const VariableIndex least = linear_.least(variable); least != variable) {
        return alias_equation(variable, least);
    }
    const Fact* row = linear_.row(variable);
    return row != nullptr ? *row : *substitution(variable);
}

template <class C> std::vector<Index> Basis<C>::multiples(const Monomial& divisor, Budget& budget) {
    const auto polynomial_of = [&](Index element) {
        return is_live(element) ? &elements_[element].polynomial : nullptr;
    };
    return occurrences_.multiples(divisor, polynomial_of, budget);
}

template <class C> VariableIndex Basis<C>::merge(VariableIndex x, VariableIndex y, C difference, Origin origin) {
    const auto [solved, alias] = std::minmax({linear_.least(x), linear_.least(y)});
    linear_.merge(x, y, std::move(difference), origin);
    solved_.push({solved, alias});
    return solved;
}

template <class C> VariableIndex Basis<C>::add_row(Fact row) {
    const VariableIndex pivot = row.polynomial.leading_monomial()[0].variable;
    linear_.add_row(std::move(row));
    solved_.push({pivot, none});
    return pivot;
}

template <class C> VariableIndex Basis<C>::add_substitution(VariableIndex variable, Fact equation) {
    substitution_of_.set(variable, substitutions_.push(std::move(equation)));
    solved_.push({variable, none});
    return variable;
}

template <class C> void Basis<C>::store(Index head, Fact element) {
    heads_.set_length(head, static_cast<Index>(element.polynomial.size()));
    occurrences_.insert(elements_.size(), element.polynomial);
    head_of_.push(head);
    element_of_.set(head, elements_.push(std::move(element)));
}

template <class C> void Basis<C>::retire(Index element) {
    retired_at_.set(element, trail().depth());
    elements_.release(element);
}

template <class C> void Basis<C>::add_element(Fact element) {
    const Index head = heads_.add(element.polynomial.leading_monomial());
    store(head, std::move(element));
}

template <class C> void Basis<C>::replace_tail(Index head, Fact element) {
    retire(element_of_[head]);
    store(head, std::move(element));
}

template <class C> void Basis<C>::remove(Index head) {
    retire(element_of_[head]);
    heads_.set_length(head, 0);
}

template <class C> auto Basis<C>::contents(const Mark& mark) const -> std::vector<Polynomial> {
    std::vector<Polynomial> contents;
    for (Index position = 0; position < mark.solved; ++position) {
        const Solved& solved = solved_[position];
        contents.push_back(solved.alias != none ? alias_equation(solved.variable, solved.alias).polynomial
                                                : definition(solved.variable).polynomial);
    }
    for (Index element = 0; element < mark.elements; ++element) {
        if (retired_at_[element] > mark.depth) {
            contents.push_back(elements_[element].polynomial);
        }
    }
    return contents;
}

template class Basis<Rational>;
template class Basis<Modular>;
template class Basis<FieldElement>;

} // namespace nullsat::groebner
