#pragma once

#include "module/src/methods/groebner/back_substitution.hpp"
#include "module/src/methods/groebner/deduction.hpp"

namespace nullsat::groebner {

/// Looks for an easy model by mending the last one. Solved variables follow from the free ones, and a constraint that
/// is still violated moves one free variable in which it is linear. The work is in proportion to what has changed.
class Repair {
public:
    /// The module's candidate model.
    class Candidate {
    public:
        virtual ~Candidate() = default;
        [[nodiscard]] virtual const Model& values() const = 0;
        virtual void assign(VariableIndex variable, const Real& value) = 0;
        virtual std::vector<const Constraint*> violated(Budget& budget) = 0;
    };

    Repair(Deduction& deduction, Candidate& candidate)
        : deduction_{deduction}, candidate_{candidate}, solution_{deduction.ideal().basis()} {}

    /// Notes a change that makes another attempt worthwhile, and pays for some of it.
    void encourage(std::uint64_t steps) {
        allowance_ += steps;
        is_worthwhile_ = true;
    }
    /// Returns whether the candidate is now a model.
    bool attempt(Budget& budget);

private:
    bool mend(Budget& budget);
    bool follow_free_variables(std::span<const Constraint* const> violated, Budget& budget);
    [[nodiscard]] Rational free_value(VariableIndex variable) const;
    Rational evaluate(const Polynomial& p, Budget& budget);
    void shift(VariableIndex variable, const Rational& amount);
    VariableIndex choose_variable(const Polynomial& p, Budget& budget);
    void move_for(const Constraint& constraint, Budget& budget);

    Deduction& deduction_;
    Candidate& candidate_;
    BackSubstitution solution_;
    Model point_;                                    // Free variables, for evaluating normal forms.
    std::unordered_map<VariableIndex, Index> moves_; // How often each variable has moved in this attempt.
    std::uint64_t allowance_ = 0;
    std::size_t last_violated_ = 0;
    bool is_worthwhile_ = true;
};

} // namespace nullsat::groebner
