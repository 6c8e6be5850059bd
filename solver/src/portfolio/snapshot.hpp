#pragma once

#include "solver/src/portfolio/engine.hpp"
#include "solver/src/preprocess/simplification.hpp"
#include "solver/src/sat/encoder.hpp"

namespace nullsat::portfolio {

/// The problem of one check as simplified clauses. Assumptions are plain facts here, so any simplification is sound.
class Snapshot final : private sat::ClauseSink {
public:
    explicit Snapshot(const Problem& problem) : problem_{problem} {}

    /// Made on first use. May throw `BudgetExhausted` and go on later.
    const ClauseSet& clauses(Budget& budget);
    /// Takes a solution of `clauses` back to the problem's variables.
    [[nodiscard]] Solution lift(Solution solution, Budget& budget) const;
    [[nodiscard]] bool value(const Solution& lifted, Literal input) const;
    [[nodiscard]] const Problem& problem() const { return problem_; }

private:
    Literal add_variable() override { return raw_.add_variable(); }
    Literal add_atom(const Constraint& constraint) override { return raw_.add_variable(constraint); }
    void add_clause(Literal trigger, const Clause& clause) override;

    const Problem& problem_;
    ClauseSet raw_;
    sat::Encoder encoder_{problem_.circuit, *this};
    std::size_t encoded_ = 0;
    std::optional<preprocess::Simplification> simplification_;
};

/// Runs a search on the snapshot. Its core is all of the assumptions.
class SnapshotEngine final : public Engine {
public:
    using SearchMaker = std::function<std::unique_ptr<ClauseSearch>(const ClauseSet&)>;

    SnapshotEngine(Snapshot& snapshot, SearchMaker make_search)
        : snapshot_{snapshot}, make_search_{std::move(make_search)} {}

    Answer run(Budget& budget) override;
    [[nodiscard]] std::vector<Literal> core() const override { return snapshot_.problem().assumptions; }
    [[nodiscard]] const Model& model() const override { return solution_.reals; }
    [[nodiscard]] bool value(Literal input) const override { return snapshot_.value(solution_, input); }
    void report(Statistics& statistics) const override;

private:
    Snapshot& snapshot_;
    SearchMaker make_search_;
    std::unique_ptr<ClauseSearch> search_;
    Answer answer_ = Answer::unknown;
    Solution solution_;
};

} // namespace nullsat::portfolio
