#pragma once

#include "core/src/saturation/containers.hpp"

#include <nullsat/core/budget.hpp>
#include <nullsat/core/polynomial.hpp>

namespace nullsat::groebner {

/// The variable of `monomial` that has the shortest list.
inline VariableIndex rarest_variable(const Monomial& monomial, const Lists& lists) {
    const auto rarer = [&](const Power& a, const Power& b) {
        return lists.length(a.variable) < lists.length(b.variable);
    };
    return std::min_element(monomial.begin(), monomial.end(), rarer)->variable;
}

/// The leading monomials of the nonlinear elements, with the index for forward simplification. A head keeps its number
/// while its tail is rewritten. No live head divides another.
class Heads {
public:
    explicit Heads(Trail& trail) : monomials_{trail}, masks_{trail}, lengths_{trail, 0}, by_variable_{trail} {}

    [[nodiscard]] Index size() const { return masks_.size(); }
    [[nodiscard]] const Monomial& operator[](Index head) const { return monomials_[head]; }
    [[nodiscard]] bool is_live(Index head) const { return lengths_[head] != 0; }
    /// The number of terms of a head's element.
    [[nodiscard]] Index length(Index head) const { return lengths_[head]; }

    Index add(const Monomial& monomial);
    /// A length of 0 removes the head.
    void set_length(Index head, Index length) { lengths_.set(head, length); }

    /// Calls `visit` on each live head that divides `monomial`, and returns the cost in steps. A head is listed under
    /// just one of its variables, so the list of every variable of `monomial` is searched.
    template <class Visit> std::uint64_t for_each_divisor(const Monomial& monomial, Visit visit) {
        const std::uint64_t missing = ~mask(monomial);
        std::uint64_t visits = 0;
        for (const Power& power : monomial) {
            visits += by_variable_.sweep(power.variable, [&](Index head) {
                if (is_live(head) && (masks_[head] & missing) == 0 && monomials_[head].divides(monomial)) {
                    visit(head);
                }
                return is_live(head);
            });
        }
        return visits / 8;
    }
    /// The live divisor of `monomial` whose element is shortest, or `none`.
    Index shortest_divisor(const Monomial& monomial, Budget& budget);

private:
    /// Has every bit of the mask of a divisor.
    static std::uint64_t mask(const Monomial& monomial);

    Stack<Monomial> monomials_;
    Stack<std::uint64_t> masks_;
    Table lengths_;
    Lists by_variable_;
};

/// The index for backward simplification: numbered polynomials, by each variable of each of their monomials.
class Occurrences {
public:
    explicit Occurrences(Trail& trail) : by_variable_{trail} {}

    template <class C> void insert(Index item, const BasicPolynomial<C>& polynomial) {
        for (const auto& term : polynomial) {
            for (const Power& power : term.monomial) {
                if (by_variable_.front(power.variable) != item) {
                    by_variable_.insert(power.variable, item);
                }
            }
        }
    }
    [[nodiscard]] Index count(VariableIndex variable) const { return by_variable_.length(variable); }

    /// The items that have a term that `divisor` divides, oldest first. `polynomial_of` gives null for an item that is
    /// gone for as long as the current level lasts.
    template <class Lookup>
    std::vector<Index> multiples(const Monomial& divisor, Lookup polynomial_of, Budget& budget) {
        std::vector<Index> found;
        std::uint64_t terms = 0;
        by_variable_.sweep(rarest_variable(divisor, by_variable_), [&](Index item) {
            const auto* polynomial = polynomial_of(item);
            const auto divided = [&](const auto& term) { return ++terms, divisor.divides(term.monomial); };
            if (polynomial != nullptr && std::any_of(polynomial->begin(), polynomial->end(), divided)) {
                found.push_back(item);
            }
            return polynomial != nullptr;
        });
        budget.spend(1 + terms / 4);
        std::reverse(found.begin(), found.end());
        return found;
    }

private:
    Lists by_variable_;
};

} // namespace nullsat::groebner
