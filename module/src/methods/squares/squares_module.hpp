#pragma once

#include <nullsat/module/module.hpp>

namespace nullsat::squares {

/// Refutes small systems of inequalities by sums of squares and by means. It never says `sat`, and says `unsat` only
/// with a proof in exact arithmetic.
class SquaresModule final : public Module {
public:
    explicit SquaresModule(Ring& ring);
    ~SquaresModule() override;

private:
    struct Attempt;

    Answer on_check(Budget& budget, Effort effort) override;

    std::unique_ptr<Attempt> attempt_;
};

} // namespace nullsat::squares
