#pragma once

#include "core/src/basis/schema/task.hpp"

#include <nullsat/core/solve.hpp>

namespace nullsat::solving {

/// The variables of a system, numbered from 0, so that nothing costs the size of their ring.
class Unknowns {
public:
    template <class C> Unknowns(const std::vector<BasicPolynomial<C>>& equations, std::vector<Variable> further);

    [[nodiscard]] const std::vector<Variable>& variables() const { return variables_; }
    [[nodiscard]] VariableIndex size() const { return static_cast<VariableIndex>(variables_.size()); }
    /// Throws `UsageError` unless it is one of them.
    [[nodiscard]] VariableIndex number(Variable variable) const;

    /// In grevlex order.
    template <class C> [[nodiscard]] schema::Element<C> encode(const BasicPolynomial<C>& p) const;
    /// Leaves out zeros.
    template <class C> [[nodiscard]] schema::Elements<C> encode(const std::vector<BasicPolynomial<C>>& equations) const;

private:
    std::vector<Variable> variables_;
};

/// For a whole grevlex basis in this many variables. Throws `UsageError` for options that are out of range.
schema::Task solving_task(VariableIndex variables, const SolveOptions& options, Budget& budget,
                          schema::Statistics& statistics);

} // namespace nullsat::solving
