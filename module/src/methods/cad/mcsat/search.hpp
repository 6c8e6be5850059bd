#pragma once

#include "module/src/contract/engine.hpp"
#include "module/src/proof/log.hpp"

namespace nullsat::mcsat {

/// The complete, model-constructing search over clauses. docs/cells.md describes it.
class Search final : public Engine {
public:
    Search(const ClauseSet& clauses, std::uint64_t seed);
    /// Writes its refutation to a log in which the clauses follow by unit propagation. `names` are by variable.
    Search(const ClauseSet& clauses, std::uint64_t seed, proof::Log& log, std::vector<Literal> names);
    ~Search() override;

    Answer run(Budget& budget) override;
    [[nodiscard]] const Model& model() override { return solution_.reals; }
    [[nodiscard]] bool value(Literal variable) const override { return solution_.value(variable); }
    void report(Statistics& statistics) const override;

private:
    struct State;
    std::unique_ptr<State> state_;
    Solution solution_;
};

} // namespace nullsat::mcsat
