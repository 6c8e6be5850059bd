#pragma once

#include <nullsat/module/module.hpp>

namespace nullsat::covering {

/// Decides any conjunction by cylindrical algebraic coverings, one independent component at a time. It does nothing
/// for `Effort::quick`.
class CoveringModule final : public Module {
public:
    explicit CoveringModule(Ring& ring);
    ~CoveringModule() override;

    void report(Statistics& statistics) const override;

private:
    struct Caches;
    struct Attempt;

    void on_add(ConstraintId id, const Constraint& constraint) override;
    void on_remove(ConstraintId id) override;
    Answer on_check(Budget& budget, Effort effort) override;
    Answer solve_last_component(Budget& budget);

    std::unique_ptr<Caches> caches_;
    /// The components that the candidate model still violates, the largest first; nothing after an add or remove.
    std::optional<std::vector<std::vector<ConstraintId>>> components_;
    /// The work on the last of them.
    std::unique_ptr<Attempt> attempt_;
    bool has_met_limit_ = false;
    std::uint64_t intervals_ = 0;
};

} // namespace nullsat::covering
