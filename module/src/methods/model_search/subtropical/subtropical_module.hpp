#pragma once

#include "module/src/methods/model_search/subtropical/far_point.hpp"

#include <nullsat/module/module.hpp>

namespace nullsat::subtropical {

/// Subtropical satisfiability (Sturm; Fontaine, Ogawa, Sturm and Vu): models in which one term outweighs the others in
/// each inequality. One equation is met between two such points at which its signs differ.
class SubtropicalModule final : public Module {
public:
    using Module::Module;

private:
    void on_add(ConstraintId /*id*/, const Constraint& /*constraint*/) override { ends_.clear(); }
    void on_remove(ConstraintId /*id*/) override { ends_.clear(); }
    Answer on_check(Budget& budget, Effort effort) override;
    bool plan(Budget& budget);

    std::optional<Constraint> equation_;
    /// One search, or with an equation one for each of its sides.
    std::vector<FarPoint> ends_;
};

} // namespace nullsat::subtropical
