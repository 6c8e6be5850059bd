#pragma once

#include <nullsat/module/host.hpp>

namespace nullsat::portfolio {

/// Checks a subset. After `unsat` it leaves in it, in their order, members that are enough for that.
using SubsetCheck = std::function<Answer(std::vector<Literal>& subset, Budget& budget)>;

/// Deletes from an unsatisfiable `core` what `check` shows to be needless. Returns whether the deletion of each
/// member that stays was shown to have a model.
bool shrink(std::vector<Literal>& core, Budget& budget, const SubsetCheck& check);

} // namespace nullsat::portfolio
