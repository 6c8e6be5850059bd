#pragma once

#include "module/src/methods/groebner/state_stack.hpp"

#include "core/src/support/hash.hpp"

namespace nullsat::groebner {

/// Finds announced constraints that the deduction decides. It looks only near what is new, and for a bounded time.
class Propagator {
public:
    Propagator(Deduction& deduction, const StateStack& states, const Module& module)
        : deduction_{deduction}, states_{states}, module_{module} {}

    void inform(const Constraint& constraint) { announced_.push_back(constraint); }
    /// Call it after states have been popped.
    void rewind();
    std::vector<Propagation> run(Budget& budget);

private:
    struct Atom {
        Constraint constraint;
        ConstraintId added_as; // Its latest addition, or that of its negation.
        bool is_candidate = false;
    };

    void index_announced(Budget& budget);
    void nominate(Index atom);
    void nominate_watchers(VariableIndex variable);
    void nominate_near_news(Budget& budget);
    std::optional<Propagation> decide(const Constraint& constraint, Budget& budget);

    Deduction& deduction_;
    const StateStack& states_;
    const Module& module_;
    std::deque<Constraint> announced_;
    std::vector<Atom> atoms_;
    std::unordered_map<Constraint, Index, Hash> atom_of_;
    Trail permanent_;
    Lists watchers_{permanent_};

    std::vector<Index> candidates_;
    std::uint64_t allowance_ = 0;
    Index premises_seen_ = 0;
    Index solved_seen_ = 0;
    Index heads_seen_ = 0;
};

} // namespace nullsat::groebner
