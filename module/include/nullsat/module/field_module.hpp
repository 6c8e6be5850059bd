#pragma once

#include <nullsat/module/module.hpp>

namespace nullsat {

/// Decides equations and disequations over one prime field. The default strategy has such a module for each field,
/// so build one yourself only to do without the rest.
class FieldModule final : public Module {
public:
    /// Throws `UsageError` unless `order` is a prime.
    FieldModule(Ring& ring, const Rational& order);
    ~FieldModule() override;

    void report(Statistics& statistics) const override;

private:
    class Implementation;

    [[nodiscard]] bool can_decide(const Constraint& constraint) const override;
    void on_inform(const Constraint& constraint) override;
    void on_forget_informed() override;
    void on_add(ConstraintId id, const Constraint& constraint) override;
    void on_remove(ConstraintId id) override;
    Answer on_check(Budget& budget, Effort effort) override;

    std::unique_ptr<Implementation> implementation_;
};

} // namespace nullsat
