#pragma once

#include <nullsat/module/module.hpp>

#include <string_view>

namespace nullsat {

struct ShrunkSubset {
    /// Still without a common solution. Ascending.
    std::vector<ConstraintId> ids;
    /// Whether a model was found for the subset without each one of its members.
    bool is_minimal = false;
};

/// Drops from `module.infeasible_subset()` what the budget shows to be needless. The work is done in scratch modules,
/// the last of them built from `strategy`, so `module` does not change. Throws `InputError` for a bad strategy.
ShrunkSubset shrink_infeasible_subset(const Module& module, Budget& budget, std::string_view strategy = "default");
inline ShrunkSubset shrink_infeasible_subset(const Module& module, Budget&& budget = {},
                                             std::string_view strategy = "default") {
    return shrink_infeasible_subset(module, budget, strategy);
}

} // namespace nullsat
