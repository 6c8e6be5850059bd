#pragma once

#include "core/src/saturation/basis.hpp"

#include <nullsat/core/model.hpp>

namespace nullsat::groebner {

/// Computes the values of solved variables from those of the free ones, on demand.
class BackSubstitution {
public:
    explicit BackSubstitution(const Basis<Rational>& basis) : basis_{basis} {}

    /// Forgets all values, in constant time, and takes those of free variables from `free_value` from now on.
    void reset(std::function<Real(VariableIndex)> free_value);
    /// Throws `BudgetExhausted`.
    const Real& value(VariableIndex variable, Budget& budget);

private:
    [[nodiscard]] bool is_known(VariableIndex variable) const {
        return variable < rounds_.size() && rounds_[variable] == round_;
    }
    void store(VariableIndex variable, Real value);
    void solve(VariableIndex variable, Budget& budget);

    const Basis<Rational>& basis_;
    std::function<Real(VariableIndex)> free_value_;
    Model values_;
    std::vector<std::uint64_t> rounds_; // By variable: the round in which its value was stored.
    std::uint64_t round_ = 0;
    std::vector<VariableIndex> pending_;
};

} // namespace nullsat::groebner
