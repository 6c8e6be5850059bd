#pragma once

#include "module/src/bridge/instance.hpp"
#include "module/src/methods/squares/squares_module.hpp"

namespace nullsat::portfolio {

/// CDCL(T) with sums of squares alone, until they fail on some assignment. In the default strategy they would get only
/// the short turns that the lemmas leave.
class SquaresEngine final : public Engine {
public:
    SquaresEngine(Ring& ring, const ClauseSet& clauses, std::unique_ptr<SatPort> sat)
        : cdcl_{std::move(sat), std::make_unique<nullsat::squares::SquaresModule>(ring)} {
        cdcl_.add_clauses(clauses);
    }

    Answer run(Budget& budget) override {
        const Answer answer = cdcl_.solve({}, budget, {.refining = false, .is_patient = true});
        return answer == Answer::unsat ? answer : Answer::unknown;
    }
    [[nodiscard]] const Model& model() override { return cdcl_.model(); }
    [[nodiscard]] bool value(Literal /*variable*/) const override { return false; }
    void report(Statistics& /*statistics*/) const override {}

private:
    sat::Instance cdcl_;
};

} // namespace nullsat::portfolio
