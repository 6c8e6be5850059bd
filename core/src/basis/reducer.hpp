#pragma once

#include "core/src/basis/schema/pairs.hpp"
#include "core/src/support/hash.hpp"

#include <optional>
#include <unordered_map>

namespace nullsat::algebra {

/// A field of fractions, in which whole coefficients spare a gcd in every operation.
template <class C>
concept Fractions = requires(const C& a) {
    gcd(a, a);
};

/// Among fractions: coprime whole coefficients. Modulo a prime: monic.
template <class C> void normalize(schema::Element<C>& element, Budget& budget);

/// A sum of multiples of elements over a field, and its reduction by normalised elements of `store`.
template <class C> class Reducer {
public:
    using Terms = std::span<const BasicTerm<C>>;

    Reducer(const schema::TermOrder& order, const schema::Elements<C>& store, Budget& budget)
        : order_{&order}, store_{&store}, budget_{&budget}, masks_{order} {}

    void add(Terms terms);
    void add_s_polynomial(const schema::Pair& pair);
    /// Takes a non-zero multiple of the sum's normal form. The first `kept` terms are not reduced.
    schema::Element<C> take_normal_form(std::span<const schema::Lead> basis, std::size_t kept = 0);

    /// Of the latest normal form: the factor by which it is too large, and the highest sugar of a reducing multiple.
    [[nodiscard]] C scale(const C& one) const { return scale_.value_or(one); }
    [[nodiscard]] std::uint64_t sugar() const { return sugar_; }

private:
    using Sum = std::unordered_map<Monomial, C, Hash>;

    void add_term(C coefficient, Monomial monomial);
    void add_tail(const C& factor, const Monomial& multiple, const schema::Element<C>& element);
    [[nodiscard]] const schema::Lead* find_reducer(const Monomial& monomial, std::span<const schema::Lead> basis) const;
    [[nodiscard]] auto below() const;
    BasicTerm<C> take_largest();
    void rescale(const C& factor, schema::Element<C>& remainder);

    const schema::TermOrder* order_;
    const schema::Elements<C>* store_;
    Budget* budget_;
    schema::DivisorMasks masks_;
    // Like terms meet in the table, so that only distinct monomials pay for the heap.
    Sum sum_;
    std::vector<typename Sum::value_type*> heap_;
    std::optional<C> scale_;
    std::uint64_t sugar_ = 0;
};

/// The leads of all of `elements`, numbered by position, with their degrees as sugar.
template <class C>
std::vector<schema::Lead> leads_of(const schema::Elements<C>& elements, const schema::TermOrder& order) {
    const schema::DivisorMasks masks{order};
    std::vector<schema::Lead> leads;
    for (const schema::Element<C>& element : elements) {
        const Monomial& lead = element.front().monomial;
        leads.push_back({static_cast<schema::ElementId>(leads.size()), lead, schema::degree(element), masks.of(lead)});
    }
    return leads;
}

} // namespace nullsat::algebra
