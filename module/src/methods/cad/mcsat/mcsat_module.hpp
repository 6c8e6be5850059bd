#pragma once

#include "module/src/methods/cad/cell/pool.hpp"

#include <nullsat/module/module.hpp>

namespace nullsat::mcsat {

/// Decides any conjunction by model-constructing search. It does nothing for `Effort::quick`.
class McsatModule final : public Module {
public:
    explicit McsatModule(Ring& ring);
    ~McsatModule() override;

    void report(Statistics& statistics) const override;

private:
    struct Attempt;

    void on_add(ConstraintId id, const Constraint& constraint) override;
    void on_remove(ConstraintId id) override;
    Answer on_check(Budget& budget, Effort effort) override;
    void abandon_attempt();

    std::unique_ptr<cell::Pool> pool_;
    /// The search on the present constraints, kept so that a later check can go on with it.
    std::unique_ptr<Attempt> attempt_;
    std::uint64_t conflicts_ = 0;
};

} // namespace nullsat::mcsat
