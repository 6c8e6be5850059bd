#pragma once

#include "core/src/saturation/indexes.hpp"
#include "core/src/saturation/linear_system.hpp"

#include <optional>

namespace nullsat::groebner {

/// The set G of the calculus: the linear equations, the nonlinear elements, and the substitutions of IVE.
/// An element is immutable, so rewriting its tail makes a new one under the same head.
template <class C> class Basis : Trailed {
public:
    using Polynomial = BasicPolynomial<C>;
    using Fact = BasicFact<C>;

    /// A point in the history of the basis. It lasts as long as the level in which it was taken.
    struct Mark {
        Index solved;
        Index elements;
        Index depth;
    };

    Basis(Trail& trail, Origins& origins, const Ring& ring, const C& one);

    [[nodiscard]] const Ring& ring() const { return ring_; }
    [[nodiscard]] const C& one() const { return one_; }
    [[nodiscard]] const LinearSystem<C>& linear() const { return linear_; }
    [[nodiscard]] Heads& heads() { return heads_; }
    [[nodiscard]] const Heads& heads() const { return heads_; }

    /// The variables that are not free, in the order in which they were solved for.
    [[nodiscard]] Index solved_count() const { return solved_.size(); }
    [[nodiscard]] VariableIndex solved(Index position) const { return solved_[position].variable; }
    [[nodiscard]] bool is_free(VariableIndex variable) const {
        return linear_.least(variable) == variable && linear_.row(variable) == nullptr &&
               substitution(variable) == nullptr;
    }
    [[nodiscard]] const Fact* substitution(VariableIndex variable) const {
        return substitution_of_[variable] == none ? nullptr : &substitutions_[substitution_of_[variable]];
    }
    /// For a variable that is not free: itself minus its value, in terms of variables that were solved later or never.
    [[nodiscard]] Fact definition(VariableIndex variable) const;

    /// Elements are numbered in order of creation.
    [[nodiscard]] Index element_count() const { return elements_.size(); }
    [[nodiscard]] const Fact& element(Index element) const { return elements_[element]; }
    [[nodiscard]] Index head_of(Index element) const { return head_of_[element]; }
    [[nodiscard]] Index element_of(Index head) const { return element_of_[head]; }
    [[nodiscard]] bool is_live(Index element) const { return retired_at_[element] == none; }
    /// An upper bound on the number of elements that have the variable.
    [[nodiscard]] Index occurrences(VariableIndex variable) const { return occurrences_.count(variable); }
    /// The live elements that have a term that `divisor` divides.
    std::vector<Index> multiples(const Monomial& divisor, Budget& budget);

    // Each of these three returns the variable that it solves for.
    VariableIndex merge(VariableIndex x, VariableIndex y, C difference, Origin origin);
    VariableIndex add_row(Fact row);
    /// `variable` must occur in `equation` only as a term of its own, with coefficient 1.
    VariableIndex add_substitution(VariableIndex variable, Fact equation);
    void add_element(Fact element);
    void replace_tail(Index head, Fact element);
    void remove(Index head);

    [[nodiscard]] Mark mark() const { return {solved_.size(), elements_.size(), trail().depth()}; }
    /// The solved equations and the elements as they were at the end of a level, given its last mark.
    [[nodiscard]] std::vector<Polynomial> contents(const Mark& mark) const;

private:
    struct Solved {
        VariableIndex variable;
        VariableIndex alias; // The least variable of the class that took it in, or `none`.
    };

    [[nodiscard]] Fact alias_equation(VariableIndex variable, VariableIndex alias) const;
    void store(Index head, Fact element);
    void retire(Index element);

    const Ring& ring_;
    C one_;
    LinearSystem<C> linear_;
    Stack<Solved> solved_;
    Stack<Fact> substitutions_;
    Table substitution_of_;
    Heads heads_;
    Stack<Fact> elements_;
    Stack<Index> head_of_;
    Table element_of_;
    Table retired_at_; // By element: the depth of the level that retired it.
    Occurrences occurrences_;
};

} // namespace nullsat::groebner
