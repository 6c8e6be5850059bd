#pragma once

#include "module/src/methods/model_search/local/search.hpp"

namespace nullsat::local {

/// The local search on a conjunction. It starts afresh after each change, unless its last model still holds.
class LocalModule : public Module {
public:
    using Module::Module;

protected:
    void on_add(ConstraintId /*id*/, const Constraint& /*constraint*/) override { search_.reset(); }
    void on_remove(ConstraintId /*id*/) override { search_.reset(); }
    Answer on_check(Budget& budget, Effort effort) override;

private:
    ClauseSet units_;
    std::optional<Search> search_;
};

} // namespace nullsat::local
