#pragma once

#include "module/src/contract/race.hpp"
#include "module/src/portfolio/cdcl_engine.hpp"
#include "module/src/portfolio/conjunction_engine.hpp"
#include "module/src/portfolio/lineup.hpp"

namespace nullsat::portfolio {

/// What engines are made from.
struct Kit {
    SatFactory make_sat;
    SearchSettings settings;
    Catalog catalog;
};

/// A number for each kind of engine.
using ByKind = std::array<std::uint64_t, policy::engines.size()>;

/// Who races in a check.
struct Plan {
    static constexpr std::uint64_t whole = 8;

    ByKind weights{};
    /// For the first so many steps, a weight counts in eighths, and only as many of them as `opening` says.
    std::uint64_t opening_steps = 0;
    ByKind opening{};
    /// Whether `conjunction` runs the strategy's backends on the whole problem, so that `cdcl` need not.
    bool is_conjunction = false;
    std::uint64_t seed = 0;
    Exchange* exchange = nullptr;
};

/// The engines that take turns on one thread. While they run, they change nothing outside the squad but its ring.
class Squad {
public:
    Squad(Ring& ring, const Goal& goal, const Kit& kit) : ring_{ring}, goal_{goal}, kit_{kit} {}

    /// Starts a new race. An engine is made when its first turn comes.
    void line_up(const Plan& plan);
    /// Takes an engine out of the race, and ends it.
    void dismiss(std::size_t kind);
    void share(Exchange* exchange) { plan_.exchange = exchange; }
    /// As `Race::run`.
    Answer run(Budget& budget);
    /// After `sat` or `unsat`: the engine that said so.
    [[nodiscard]] std::size_t winner() const { return race_.winner(); }
    /// What an engine has spent in this race.
    [[nodiscard]] std::uint64_t spent(std::size_t kind) const { return spent_[kind]; }
    [[nodiscard]] bool has_met_limit() const { return has_met_limit_; }
    /// An engine that has left the race has no weight here.
    [[nodiscard]] const Plan& plan() const { return plan_; }

    /// Null if it has not been made.
    [[nodiscard]] Engine* find(std::size_t kind) const;
    ConjunctionEngine& conjunction_engine();

    /// After the goal has lost a level.
    void pop();
    /// Forgets all that the engines have learnt.
    void discard();
    void report(Statistics& statistics) const;

private:
    template <class Pointer> void retire(Pointer& engine);
    void discard_snapshot();
    Engine& start(std::size_t kind);
    void start_race();
    Answer take_turn(std::size_t kind, Budget& slice);

    Ring& ring_;
    const Goal& goal_;
    const Kit& kit_;
    Plan plan_;
    Race race_;
    ByKind spent_{};
    bool has_met_limit_ = false;

    std::unique_ptr<ConjunctionEngine> conjunction_;
    std::unique_ptr<CdclEngine> cdcl_;
    std::optional<Snapshot> snapshot_;
    std::array<std::unique_ptr<SnapshotEngine>, policy::engines.size()> snapshot_engines_;

    ByKind steps_{};
    ByKind answers_{};
    Statistics retired_;
};

} // namespace nullsat::portfolio
