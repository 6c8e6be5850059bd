#pragma once

#include "module/src/contract/race.hpp"
#include "module/src/methods/groebner/passing.hpp"
#include "module/src/methods/groebner/solving/solving.hpp"

namespace nullsat::groebner {

/// The last stage of a check under `solve`: saturation, which may never end, takes turns with `Solving`.
class SolvingStage {
public:
    using Saturate = std::function<Answer(Budget&)>;

    SolvingStage(const Module& module, Passing& passing)
        : module_{module}, passing_{passing}, solving_{module.ring()} {}

    /// Call it when the constraints have changed.
    void restart();
    /// Throws `BudgetExhausted`, and then goes on where it was.
    Answer run(const Saturate& saturate, const Model& candidate, Budget& budget);

    /// Whether the answer is that of `Solving`. Only then do the next two apply.
    [[nodiscard]] bool has_answered() const { return race_.winner() != saturation; }
    std::vector<ConstraintId> conflict(Budget& budget);
    void lift(const std::function<void(VariableIndex, const Real&)>& assign, Budget& budget);

private:
    enum Runner : std::uint8_t { saturation, enumeration, slicing };

    void load(const Model& candidate, Budget& budget);

    const Module& module_;
    Passing& passing_;
    Solving solving_;
    Race race_;
    std::uint64_t waited_ = 0;
    std::vector<Constraint> loaded_;
    bool is_loaded_ = false;
};

} // namespace nullsat::groebner
