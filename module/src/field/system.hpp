#pragma once

#include "core/src/saturation/containers.hpp"
#include "module/src/field/bit_sum.hpp"
#include "module/src/field/procedure.hpp"

namespace nullsat::field {

/// Equations and disequations over one field, on a trail, with the rules that simplify them. Each lives in a slot,
/// where simpler facts take its place. No rule makes a nonlinear fact longer by more than a renaming would, so the
/// gates of a circuit stay gates.
class System {
public:
    enum class Rules : std::uint8_t {
        values, ///< Only those that find values. A long fact may keep variables that have one.
        all,
    };

    System(const Ring& ring, const PrimeField& field, Rules rules);

    [[nodiscard]] const Ring& ring() const { return ring_; }
    [[nodiscard]] const PrimeField& field() const { return field_; }
    [[nodiscard]] Facts& facts() { return facts_; }
    [[nodiscard]] const Facts& facts() const { return facts_; }

    void push();
    void pop_to(Index depth);
    [[nodiscard]] Index depth() const { return trail_.depth(); }
    /// The depth at which a fact was made.
    [[nodiscard]] Index depth_of(Index fact) const;

    /// It must have no variable that was set aside.
    void add(Fact fact);
    /// Applies the rules until none is left or there is a conflict. Throws `BudgetExhausted`, and can go on later.
    void simplify(Budget& budget);
    /// A false fact, or `none`.
    [[nodiscard]] Index conflict() const { return conflict_.get(); }
    [[nodiscard]] Index conflict_slot() const { return conflict_slot_; }
    /// The oldest that the rules have made and that has not been taken.
    std::optional<Conjecture> take_conjecture();

    [[nodiscard]] Index slots() const { return slots_.get(); }
    /// Its fact, or `none`.
    [[nodiscard]] Index in_slot(Index slot) const { return in_slot_[slot]; }
    /// The slots whose facts have this variable.
    std::vector<Index> slots_with(VariableIndex x);

    struct Assignment {
        VariableIndex variable;
        Element value;
        Index fact;
    };
    /// Oldest first.
    [[nodiscard]] const groebner::Stack<Assignment>& assignments() const { return assignments_; }
    [[nodiscard]] const Assignment* assignment(VariableIndex x) const {
        return assignment_of_[x] == none ? nullptr : &assignments_[assignment_of_[x]];
    }
    /// The values that an equation in `x` alone leaves to it; none if there is no such equation.
    [[nodiscard]] std::span<const Element> domain(VariableIndex x) const;

    /// If the slot has held a sum of bits: the heaviest of them at that time.
    [[nodiscard]] VariableIndex heaviest_bit(Index slot) const { return heaviest_bit_[slot]; }

    /// Removes a fact that can be satisfied last, by choosing `x`: no other fact has `x`, and here it has a domain or
    /// is a term of its own.
    void set_aside(Index slot, VariableIndex x);
    /// Solves an equation for `x`, which is a term of its own there, puts that in everywhere, and sets it aside.
    void eliminate(Index slot, VariableIndex x, Budget& budget);
    /// Once every slot is empty: values that satisfy all that was added, whatever the other variables are.
    [[nodiscard]] Values model(Budget& budget) const;

private:
    struct Domain {
        Index slot;
        Index fact;
        std::vector<Element> values;
    };
    struct Solved {
        Index slot;
        Index fact;
        VariableIndex variable;
    };

    // system.cpp
    void place(Index slot, Index fact);
    void replace(Index slot, Poly polynomial, Rule rule, Parents others = {});
    void wake(Index slot);
    void touch(Index slot);
    void glance(Index slot, Budget& budget);
    void examine(Index slot, Budget& budget);
    bool put_in_values(Index slot, Budget& budget);
    bool assign(Index slot);

    // rules.cpp. Those that return true have changed the slot.
    bool rewrite(Index slot, Budget& budget);
    bool reduce(Index slot, Index rule, VariableIndex x, Budget& budget);
    bool reduce_by_rows(Index slot, Budget& budget);
    bool find_roots(Index slot, Budget& budget);
    bool split_factors(Index slot);
    bool meet_neighbours(Index slot, Budget& budget);
    bool meet(Index slot, Index other, Budget& budget);
    bool cancel(Index equation, Index disequation, Budget& budget);
    bool subtract(Index slot, Index other, Budget& budget);
    bool settle_linear(Index slot, Budget& budget);
    bool shorten(Index slot, VariableIndex shared, std::size_t most_variables, Budget& budget);
    void unlist_row(Index slot);
    bool bound_sum(Index slot, Budget& budget);
    void seek_twin_tests(Index slot, Budget& budget);
    [[nodiscard]] const Domain* domain_of(VariableIndex x) const;
    [[nodiscard]] const Solved* row_of(VariableIndex x) const;
    [[nodiscard]] const Fact& fact_in(Index slot) const { return facts_[in_slot_[slot]]; }

    const Ring& ring_;
    const PrimeField& field_;
    std::uint64_t order_;
    Rules rules_;
    Facts facts_;
    std::vector<Index> level_starts_; // In the facts.

    groebner::Trail trail_;
    groebner::Cell slots_{trail_};
    groebner::Table in_slot_{trail_};
    groebner::Lists slots_by_variable_{trail_}; // Some may have lost it.
    groebner::Queue<Index> touched_{trail_};    // Slots that may give a value or a conflict.
    groebner::Table is_touched_{trail_, 0};
    groebner::Queue<Index> short_due_{trail_}; // Slots that the other rules have yet to see.
    groebner::Queue<Index> long_due_{trail_};
    groebner::Table is_due_{trail_, 0};
    groebner::Cell conflict_{trail_, none};
    Index conflict_slot_ = none;
    groebner::Queue<Conjecture> conjectures_{trail_};

    groebner::Stack<Assignment> assignments_{trail_};
    groebner::Table assignment_of_{trail_};
    // A domain or a row counts only while its fact is in its slot.
    groebner::Stack<Domain> domains_{trail_};
    groebner::Table domain_of_{trail_};
    groebner::Stack<Solved> rows_{trail_}; // The linear equations, in echelon form.
    groebner::Table row_of_{trail_};
    groebner::Table pivot_of_slot_{trail_};
    groebner::Table heaviest_bit_{trail_};
    groebner::Table is_scaled_{trail_, 0}; // By slot.
    groebner::Stack<Solved> aside_{trail_};
};

} // namespace nullsat::field
