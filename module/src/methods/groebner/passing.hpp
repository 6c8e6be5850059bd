#pragma once

#include "module/src/methods/groebner/back_substitution.hpp"
#include "module/src/methods/groebner/state_stack.hpp"

namespace nullsat::groebner {

/// What backends receive, with the maps back. Solved variables are gone from it, except where writing them out would
/// swell a constraint: then their definitions are passed too.
class Passing {
public:
    Passing(Deduction& deduction, const StateStack& states, const GroebnerSettings& settings)
        : deduction_{deduction}, states_{states}, eliminates_{settings.eliminate}, solution_{
                                                                                       deduction.ideal().basis()} {}

    /// Call it after states have been popped.
    void invalidate() { progress_.reset(); }
    /// Requires that every constraint has been assumed. Throws `BudgetExhausted`.
    const std::vector<Constraint>& constraints(Budget& budget);
    std::vector<ConstraintId> explain(std::span<const std::size_t> positions);
    /// Calls `assign` for every variable of the received constraints. Throws `BudgetExhausted`.
    void lift(const Model& model, const std::function<void(VariableIndex, const Real&)>& assign, Budget& budget);

private:
    struct Reason {
        Origin origin;
        Index rewritten = none; // The premise that was rewritten by the solved form, whose share is found on demand.
    };

    void add(Constraint constraint, Reason reason, Budget& budget);
    [[nodiscard]] bool has_swollen(std::span<const Fact* const> equations) const;
    void add_basis(std::span<const Fact* const> equations, Budget& budget);
    void add_rewritten_premises(Budget& budget);
    void add_definitions(Budget& budget);

    Deduction& deduction_;
    const StateStack& states_;
    bool eliminates_;
    BackSubstitution solution_;
    std::vector<Constraint> constraints_;
    std::vector<Reason> reasons_;
    std::optional<std::uint64_t> progress_; // That of the deduction when the constraints were made.
};

} // namespace nullsat::groebner
