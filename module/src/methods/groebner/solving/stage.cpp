#include "module/src/methods/groebner/solving/stage.hpp"

#include "module/src/contract/variables.hpp"

#include <numeric>

namespace nullsat::groebner {
namespace {

// Up to this many constraints are solved as they came, since reduction hides their symmetries. More are solved in
// their passed form.
constexpr std::size_t few_constraints = 100;

} // namespace

void SolvingStage::restart() {
    race_ = Race{2000};
    waited_ = 0;
    is_loaded_ = false;
}

void SolvingStage::load(const Model& candidate, Budget& budget) {
    if (module_.size() > few_constraints) {
        loaded_ = passing_.constraints(budget);
    } else {
        loaded_.clear();
        for (const ConstraintId id : module_.constraints()) {
            loaded_.push_back(module_.constraint(id));
        }
    }
    solving_.load(loaded_, candidate, budget);
    is_loaded_ = true;
}

Answer SolvingStage::run(const Saturate& saturate, const Model& candidate, Budget& budget) {
    // Solving reads every constraint, so saturation has a start to match.
    if (const std::uint64_t start = 10'000 + 200 * module_.size(); waited_ < start) {
        Budget first = budget.slice(start - waited_);
        Answer answer = Answer::unknown;
        try {
            answer = saturate(first);
        } catch (const BudgetExhausted&) {
            // The slice says so too.
        }
        waited_ += first.spent();
        if (answer != Answer::unknown || budget.exhausted()) {
            return answer;
        }
        waited_ = start;
        race_.enter(saturation, first.exhausted() ? 1 : 0);
        race_.enter(enumeration, 6);
        race_.enter(slicing, 2);
    }
    const Answer answer = race_.run(budget, [&](std::size_t runner, Budget& turn) {
        if (runner == saturation) {
            return saturate(turn);
        }
        if (!is_loaded_) {
            load(candidate, turn);
        }
        return runner == enumeration ? solving_.enumerate(turn) : solving_.slice(turn);
    });
    if (answer == Answer::unknown && race_.has_met_limit()) {
        throw LimitError{"saturation has met a limit"};
    }
    return answer;
}

std::vector<ConstraintId> SolvingStage::conflict(Budget& budget) {
    if (module_.size() <= few_constraints) {
        const std::vector<ConstraintId> ids = module_.constraints();
        std::vector<ConstraintId> subset;
        for (const std::size_t position : solving_.conflict()) {
            subset.push_back(ids[position]);
        }
        return subset;
    }
    // Saturation may have rewritten some since they were loaded. All of them are infeasible in any form.
    const std::vector<Constraint>& passed = passing_.constraints(budget);
    std::vector<std::size_t> positions;
    for (const std::size_t position : solving_.conflict()) {
        positions.push_back(static_cast<std::size_t>(std::ranges::find(passed, loaded_[position]) - passed.begin()));
    }
    if (std::ranges::max(positions) == passed.size()) {
        positions.resize(passed.size());
        std::iota(positions.begin(), positions.end(), 0);
    }
    return passing_.explain(positions);
}

void SolvingStage::lift(const std::function<void(VariableIndex, const Real&)>& assign, Budget& budget) {
    if (module_.size() > few_constraints) {
        passing_.lift(solving_.model(), assign, budget);
        return;
    }
    for (const VariableIndex x : variables_in(loaded_)) {
        assign(x, solving_.model()[x]);
    }
}

} // namespace nullsat::groebner
