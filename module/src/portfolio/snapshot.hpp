#pragma once

#include "module/src/contract/engine.hpp"
#include "module/src/portfolio/encoder.hpp"
#include "module/src/portfolio/goal.hpp"
#include "module/src/portfolio/simplification.hpp"

namespace nullsat::portfolio {

/// The problem of one check as simplified clauses. Assumptions are plain facts here, so any simplification is sound.
class Snapshot final : private sat::ClauseSink {
public:
    Snapshot(const Goal& goal, const Ring& ring) : goal_{goal}, encoder_{goal.circuit, ring, *this} {}

    /// Made on first use. May throw `BudgetExhausted` and go on later.
    const ClauseSet& clauses(Budget& budget);
    /// Takes a solution of `clauses` back to the problem's variables.
    [[nodiscard]] Solution lift(Solution solution, Budget& budget) const;
    [[nodiscard]] bool value(const Solution& lifted, Literal input) const;

private:
    Literal add_variable() override { return raw_.add_variable(); }
    Literal add_atom(const Constraint& constraint) override { return raw_.add_variable(constraint); }
    void add_clause(Literal trigger, const Clause& clause) override;

    const Goal& goal_;
    ClauseSet raw_;
    sat::Encoder encoder_;
    std::size_t encoded_ = 0;
    std::optional<preprocess::Simplification> simplification_;
};

/// Runs a search on the snapshot. Its core is all of the assumptions.
class SnapshotEngine final : public Engine {
public:
    using SearchMaker = std::function<std::unique_ptr<Engine>(const ClauseSet&)>;

    SnapshotEngine(Snapshot& snapshot, SearchMaker make_search)
        : snapshot_{snapshot}, make_search_{std::move(make_search)} {}

    Answer run(Budget& budget) override;
    [[nodiscard]] const Model& model() override { return solution_.reals; }
    [[nodiscard]] bool value(Literal input) const override { return snapshot_.value(solution_, input); }
    void report(Statistics& statistics) const override;

private:
    Snapshot& snapshot_;
    SearchMaker make_search_;
    std::unique_ptr<Engine> search_;
    Answer answer_ = Answer::unknown;
    Solution solution_;
};

} // namespace nullsat::portfolio
