#pragma once

#include "module/src/contract/race.hpp"
#include "module/src/methods/model_search/cases/linearisation.hpp"

namespace nullsat::cases {

/// Looks for a model in which the variables of a cover have simple values, with one linearisation for each kind of
/// cover in turn. It suits template synthesis, where products pair a multiplier with a coefficient.
class Search final : public Engine {
public:
    Search(Ring& ring, const ClauseSet& clauses, SatFactory make_sat, std::uint64_t seed);

    Answer run(Budget& budget) override;
    [[nodiscard]] const Model& model() override { return linearisations_[race_.winner()]->model(); }
    [[nodiscard]] bool value(Literal variable) const override {
        return linearisations_[race_.winner()]->value(variable);
    }
    void report(Statistics& statistics) const override;

private:
    Ring& ring_;
    const ClauseSet& clauses_;
    SatFactory make_sat_;
    std::uint64_t seed_;
    std::array<std::optional<Linearisation>, 2> linearisations_; // By preference.
    Race race_;
};

} // namespace nullsat::cases
