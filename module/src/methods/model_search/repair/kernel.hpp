#pragma once

#include "module/src/methods/model_search/repair/rows.hpp"

// For the nonlinear equations that are left once no cheap rule applies.
namespace nullsat::search {

/// Equations that are connected through their variables.
struct Kernel {
    std::vector<RowIndex> equations;
    std::vector<VariableIndex> variables;
    /// False if the component is larger than what is listed.
    bool whole = true;

    [[nodiscard]] bool is_determined() const { return whole && equations.size() >= variables.size(); }
};

Kernel kernel_around(RowIndex equation, Rows& rows, Budget& budget);
/// The variable whose elimination promises the least growth.
VariableIndex cheapest_to_eliminate(const Kernel& kernel, Rows& rows, Random& random);
/// The variable whose value would make the most terms linear.
VariableIndex best_to_fix(const Kernel& kernel, Rows& rows, Random& random, Budget& budget);
/// Tries small integers for `variable` in `point`, until each plane curve through it has a rational point there.
void seek_rational_points(VariableIndex variable, Rows& rows, Model& point, Random& random, Budget& budget);
/// Equations without `variable` that follow from those among `rows`, by Euclid's algorithm on pseudo-remainders.
std::vector<Row> project(std::span<const Row> rows, VariableIndex variable, Budget& budget);

} // namespace nullsat::search
