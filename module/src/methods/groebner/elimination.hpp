#pragma once

#include "core/src/saturation/saturation.hpp"

namespace nullsat::groebner {

/// Iterative variable elimination: picks the elements x - t that become substitutions.
class Elimination {
public:
    explicit Elimination(Saturation<Rational>& ideal) : ideal_{ideal} {}

    /// Does one step, and returns false if it has none to do.
    bool step(Budget& budget);

private:
    void inherit_growth(VariableIndex solved, Budget& budget);
    [[nodiscard]] VariableIndex choose_variable(const Polynomial& equation) const;

    Saturation<Rational>& ideal_;
    Cell elements_seen_{ideal_.trail()};
    Cell solved_seen_{ideal_.trail()};
    // By variable: the most that the substitutions so far multiply a degree by, on their way to this variable.
    Table growth_{ideal_.trail(), 1};
};

} // namespace nullsat::groebner
