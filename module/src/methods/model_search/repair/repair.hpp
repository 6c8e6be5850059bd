#pragma once

#include "core/src/support/debt.hpp"
#include "module/src/methods/model_search/repair/classes.hpp"
#include "module/src/methods/model_search/repair/elimination.hpp"
#include "module/src/methods/model_search/repair/region.hpp"

namespace nullsat::search {

/// One resumable attempt to satisfy a region's constraints while the variables outside it keep their values.
/// Inside, variables go by their positions in the region. The module and the values must not change meanwhile.
class Repair {
public:
    Repair(const Module& module, const Region& region, const Model& values, const Elimination::Settings& settings);

    /// Never says `running`. After `BudgetExhausted` it goes on where it was.
    Progress run(Budget& budget);
    /// After `finished`: the new value of the region's variable at `position`.
    Rational value(VariableIndex position);

private:
    Progress step(Budget& budget);
    bool merge(const Constraint& constraint, Budget& budget);
    Row over_roots(const Constraint& constraint, Budget& budget);

    const Module* module_;
    const Region* region_;
    const Model* values_;
    Classes classes_;
    Elimination elimination_;
    std::size_t unseen_;
    std::vector<ConstraintId> unmerged_;
    Progress progress_ = Progress::running;
    Debt debt_;
};

} // namespace nullsat::search
