#pragma once

#include "core/src/basis/f4/matrix.hpp"
#include "core/src/support/hash.hpp"

#include <unordered_map>

namespace nullsat::f4 {

/// Where the terms of a basis are, which is the same modulo every lucky prime.
struct Skeleton {
    /// Ascending.
    std::vector<Monomial> leads;
    /// By column, so ascending among the columns in use.
    std::vector<Monomial> monomials;
    /// Has a row for each lead.
    Layout layout;

    [[nodiscard]] std::span<const Column> columns(std::size_t element) const {
        return std::span{layout.lists[layout.rows[element].list]}.first(layout.rows[element].size);
    }
};

/// A monic basis over a field such as `Field`, in one value a term. Some of these may be zero.
template <class F> struct Basis {
    using Coefficient = typename F::Coefficient;
    using Value = typename F::Value;

    Basis(F over, Skeleton places, Tails<Value> values)
        : field{std::move(over)}, skeleton{std::move(places)}, tails{std::move(values)} {}
    Basis(F over, std::vector<Monomial> leads, std::vector<Monomial> monomials,
          const std::vector<SparseRow<Value>>& rows)
        : field{std::move(over)}, skeleton{std::move(leads), std::move(monomials), {}} {
        skeleton.layout = shared_layout(rows, static_cast<Column>(skeleton.monomials.size()));
        lay_out(rows, skeleton.layout, field.zero(), tails);
    }

    [[nodiscard]] std::size_t size() const { return skeleton.leads.size(); }

    /// Calls `visit(coefficient, monomial)`, by descending monomial.
    template <class Visit> void for_each_term(std::size_t element, Visit visit) const {
        visit(field.coefficient(field.one()), skeleton.leads[element]);
        const std::span<const Column> columns = skeleton.columns(element);
        const auto& tail = tails[element];
        const Value zero = field.zero();
        for (std::size_t i = columns.size(); i-- > 0;) {
            if (tail[i] != zero) {
                visit(field.coefficient(tail[i]), skeleton.monomials[columns[i]]);
            }
        }
    }

    [[nodiscard]] schema::Element<Coefficient> element(std::size_t position, Budget& budget) const {
        schema::Element<Coefficient> terms;
        terms.reserve(tails[position].size() + 1);
        for_each_term(position, [&](const Coefficient& coefficient, const Monomial& monomial) {
            budget.charge(2 + coefficient.words() / 4);
            terms.push_back({coefficient, monomial});
        });
        return terms;
    }
    [[nodiscard]] schema::Elements<Coefficient> elements(Budget& budget) const {
        schema::Elements<Coefficient> all;
        std::generate_n(std::back_inserter(all), size(), [&] { return element(all.size(), budget); });
        return all;
    }

    F field;
    Skeleton skeleton;
    Tails<Value> tails;
};

/// From monic elements, by ascending lead.
template <class F>
Basis<F> pack(F field, schema::Elements<typename F::Coefficient> elements, const schema::TermOrder& order,
              Budget& budget) {
    std::unordered_map<Monomial, Column, Hash> columns;
    std::vector<Monomial> monomials;
    for (const auto& element : elements) {
        budget.charge(8 * element.size());
        for (const auto& term : std::span{element}.subspan(1)) {
            if (columns.try_emplace(term.monomial).second) {
                monomials.push_back(term.monomial);
            }
        }
    }
    std::sort(monomials.begin(), monomials.end(),
              [&](const Monomial& a, const Monomial& b) { return std::is_lt(order.compare(a, b)); });
    for (Column column = 0; column < monomials.size(); ++column) {
        columns[monomials[column]] = column;
    }
    std::vector<Monomial> leads;
    std::vector<SparseRow<typename F::Value>> rows;
    for (auto& source : elements) {
        const auto element = std::move(source);
        leads.push_back(element.front().monomial);
        auto& row = rows.emplace_back();
        std::for_each(element.rbegin(), element.rend() - 1, [&](const auto& term) {
            row.columns.push_back(columns[term.monomial]);
            row.coefficients.push_back(field.value(term.coefficient));
        });
    }
    return {std::move(field), std::move(leads), std::move(monomials), rows};
}

} // namespace nullsat::f4
