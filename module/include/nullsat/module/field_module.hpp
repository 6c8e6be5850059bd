#pragma once

#include <nullsat/module/module.hpp>

namespace nullsat {

/// Decides equations and disequations over one prime field. Every strategy has such a module for each field, so build
/// one yourself only to do without the rest.
class FieldModule final : public Module {
public:
    /// Throws `UsageError` unless `order` is a prime.
    FieldModule(Ring& ring, const Rational& order);
    ~FieldModule() override;

private:
    [[nodiscard]] bool can_decide(const Constraint& constraint) const override;
    Answer on_check(Budget& budget, Effort effort) override;

    const PrimeField* field_;
};

} // namespace nullsat
