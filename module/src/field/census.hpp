#pragma once

#include "module/src/field/system.hpp"

namespace nullsat::field {

/// How each variable occurs in a simplified system.
class Census {
public:
    struct Entry {
        Index facts = 0;
        Index slots = 0; ///< Their exclusive or, which is the slot if there is only one.
        /// High if fixing it would nearly finish many facts, above all those that have often failed.
        double urgency = 0;
        /// The values that were tried in vain.
        Index failures = 0;
        /// Whether it is the output of a gate: a term of its own in a nonlinear equation.
        bool is_defined = false;
    };

    /// First sets aside every fact that has a variable to itself.
    void take(System& system, Budget& budget);
    void note_failure(Index slot);

    [[nodiscard]] const std::vector<Index>& slots() const { return slots_; }
    [[nodiscard]] bool has_equation() const { return has_equation_; }
    /// The most urgent first.
    [[nodiscard]] const std::vector<VariableIndex>& variables() const { return variables_; }
    [[nodiscard]] const Entry& operator[](VariableIndex x) const { return entries_[x]; }

private:
    void count(const System& system, Budget& budget);
    void set_loose_facts_aside(System& system);
    void weigh(const System& system);

    std::vector<Index> slots_;
    std::vector<VariableIndex> variables_;
    std::vector<Entry> entries_;
    std::vector<double> failures_by_slot_;
    bool has_equation_ = false;
};

} // namespace nullsat::field
