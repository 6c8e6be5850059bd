#pragma once

#include "module/src/methods/model_search/subtropical/direction.hpp"

#include <nullsat/module/constraint.hpp>

namespace nullsat::subtropical {

/// Seeks a solution of inequalities so far out, or so near the axes, that one term decides each of them.
class FarPoint {
public:
    /// There is at least one, and none is constant. A variable is negative if a bound among the inequalities says so,
    /// and otherwise positive.
    explicit FarPoint(std::vector<Constraint> inequalities);

    /// Nothing if there is no such point within reach. After `BudgetExhausted` the next call goes on.
    std::optional<Model> find(Budget& budget);

private:
    [[nodiscard]] std::vector<Contest> contests() const;
    [[nodiscard]] VariableIndex position(VariableIndex variable) const;
    [[nodiscard]] std::optional<Model> point() const;

    std::vector<Constraint> inequalities_;
    std::vector<VariableIndex> variables_; // Ascending.
    std::vector<int> signs_;               // By position in `variables_`.
    std::optional<DirectionSearch> search_;
    DirectionSearch::Outcome outcome_ = DirectionSearch::Outcome::open;
    std::uint64_t patience_ = 0;
    double distance_ = 1;
};

} // namespace nullsat::subtropical
