#pragma once

#include "module/src/methods/groebner/deduction.hpp"

namespace nullsat::groebner {

/// The stack of states (A, G) of Junges et al. A state holds the equations, or the inequalities, that arrived between
/// two checks, and one level of the trail. A constraint's position in the stack is its number as a premise.
class StateStack {
public:
    struct Entry {
        ConstraintId id;
        const Constraint* constraint; // Null once it has been removed.
    };

    explicit StateStack(Deduction& deduction) : deduction_{deduction} {}

    // These two only take note. The constraint must stay where it is until it is removed.
    void add(ConstraintId id, const Constraint& constraint);
    void remove(ConstraintId id);
    /// Pops the states that have lost a constraint, and plans new ones for their survivors and for what was added.
    void synchronize();
    [[nodiscard]] bool is_synchronized() const { return damaged_ == none && arrivals_.empty(); }
    /// Has the next `synchronize` pop the top state, whose work was cut short by an exception.
    void distrust_top();

    /// Absorbs each state's constraints into that state, bottom up, giving each a share of work in proportion to its
    /// size. Returns false if the budget ran out first.
    bool absorb(Budget& budget, Effort effort);
    /// Gives the top state all the work that there is, and returns as `Deduction::work` does.
    bool saturate(Budget& budget);

    /// The number of constraints, from the bottom, that the deduction has assumed.
    [[nodiscard]] Index assumed() const { return open_ == 0 ? 0 : states_[open_ - 1].assumed; }
    [[nodiscard]] bool has_assumed_all() const { return is_synchronized() && assumed() == entries_.size(); }
    [[nodiscard]] const Entry& operator[](Index position) const { return entries_[position]; }
    [[nodiscard]] std::vector<ConstraintId> ids(std::span<const Index> positions) const;
    /// The highest degree of an assumed constraint.
    [[nodiscard]] Exponent degree() const { return open_ == 0 ? 0 : states_[open_ - 1].degree; }

    /// The steps spent on all states, popped or not.
    [[nodiscard]] std::uint64_t work() const { return work_; }

    /// The number of states that have been opened.
    [[nodiscard]] std::size_t size() const { return open_; }
    /// A state's A.
    [[nodiscard]] std::span<const Entry> added(std::size_t state) const;
    /// A state's G, whose linear part is triangular. It is a Gröbner basis unless the state was left with a queue.
    [[nodiscard]] std::vector<Polynomial> basis(std::size_t state) const;

private:
    struct State {
        Index begin;
        Index assumed;
        Index end;
        Exponent degree = 0;
        std::uint64_t weight = 0;
        std::uint64_t spent = 0;
        /// The most work that was lost above this state in one pop. Much of that may have been on this state's queue,
        /// so it does as much itself before it is covered again.
        std::uint64_t owed = 0;
        Basis<Rational>::Mark mark{};
    };

    void pop_damaged();
    void plan(std::span<const Entry> entries);
    bool take_in(State& state, Budget& budget);
    bool work_on(State& state, std::uint64_t allowance, Exponent degree, Budget& budget);

    Deduction& deduction_;
    std::vector<Entry> entries_;
    std::vector<Entry> arrivals_;  // Added since the last `synchronize`.
    std::vector<Index> positions_; // By slot: in `entries_`, or past its end in `arrivals_`.
    std::vector<State> states_;
    std::size_t open_ = 0;
    std::uint64_t work_ = 0;
    Index damaged_ = none; // The lowest position of a removed entry.
};

} // namespace nullsat::groebner
