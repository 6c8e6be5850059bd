#include "module/src/portfolio/portfolio.hpp"

#include "core/src/support/floating_point.hpp"
#include "module/src/contract/back_off.hpp"
#include "module/src/contract/race.hpp"
#include "module/src/contract/shrink.hpp"
#include "module/src/portfolio/cdcl_engine.hpp"
#include "module/src/portfolio/conjunction_engine.hpp"
#include "module/src/portfolio/lineup.hpp"

#include <unordered_set>

namespace nullsat::portfolio {

class Portfolio::Implementation {
public:
    Implementation(Ring& ring, SatFactory make_sat) : ring_{ring}, make_sat_{std::move(make_sat)} {}

    void configure(const Settings& settings, const Catalog& catalog) {
        const Lineup lineup{settings, make_sat_ != nullptr};
        static_cast<void>(catalog.build(ring_, settings.strategy));
        discard_engines();
        lineup_ = lineup;
        settings_ = settings;
        catalog_ = catalog;
    }

    void pop() {
        discard_snapshot();
        goal.required.resize(goal.levels.back().required);
        goal.circuit.truncate(goal.levels.back().nodes);
        goal.levels.pop_back();
        if (conjunction_) {
            conjunction_->pop();
        }
        if (cdcl_) {
            cdcl_->pop();
        }
    }

    Answer check(std::span<const Literal> assumptions, Budget& budget) try {
        if (paused_at_ != goal.required.size() || !std::ranges::equal(assumptions, goal.assumptions)) {
            goal.assumptions.assign(assumptions.begin(), assumptions.end());
            line_up(budget);
        }
        const Answer answer = run_race(budget);
        review(answer);
        if (budget.limit_reached() == Limit::memory) {
            discard_engines();
            return answer == Answer::unsat ? answer : Answer::unknown;
        }
        return answer;
    } catch (...) {
        discard_engines();
        throw;
    }

    void report(Statistics& statistics) const {
        for (const auto& [name, count] : retired_) {
            statistics[name] += count;
        }
        for (std::size_t kind = 0; kind < tallies_.size(); ++kind) {
            if (const std::string name{policy::engines[kind].engine}; tallies_[kind].steps > 0) {
                statistics["engine." + name + ".steps"] += tallies_[kind].steps;
                statistics["engine." + name + ".answers"] += tallies_[kind].answers;
            }
            if (const Engine* engine = find(kind)) {
                engine->report(statistics);
            }
        }
    }

    Goal goal;
    Race race;
    Engine* winner = nullptr; // After `unknown`, the one with the best candidate, if any.
    std::vector<Literal> core;
    const Model origin{};

private:
    struct Tally {
        std::uint64_t steps = 0;
        std::uint64_t answers = 0;
    };

    template <class Pointer> void retire(Pointer& engine) {
        if (engine) {
            engine->report(retired_);
            engine.reset();
        }
    }

    void discard_snapshot() {
        winner = nullptr;
        paused_at_.reset();
        for (std::unique_ptr<SnapshotEngine>& engine : snapshot_engines_) {
            retire(engine);
        }
        snapshot_.reset();
    }

    void discard_engines() {
        discard_snapshot();
        retire(conjunction_);
        retire(cdcl_);
    }

    void line_up(Budget& budget) {
        discard_snapshot();
        // A lone real module cannot make room for a field.
        if (ring_.has_fields() && !std::exchange(knows_fields_, true)) {
            discard_engines();
        }
        if (cdcl_ && cdcl_->is_stale()) {
            retire(cdcl_);
        }
        if (!conjunction_ && lineup_.has(conjunction)) {
            conjunction_ = std::make_unique<ConjunctionEngine>(goal, catalog_.build(ring_, settings_.strategy));
        }
        const bool may_guess =
            guess_pace_.is_due() || (!has_checked_ && goal.circuit.size() > policy::nodes_to_guess_at_once);
        const bool prepared = conjunction_ && conjunction_->prepare(may_guess, budget);
        reach_ = prepared && !conjunction_->guesses() ? policy::Reach::decide
                 : prepared && may_guess              ? policy::Reach::guess
                                                      : policy::Reach::nothing;
        race = Race{policy::engine_turn(goal.circuit.size())};
        for (std::size_t kind = 0; kind < tallies_.size(); ++kind) {
            race.enter(kind, lineup_.weight(kind, {goal.circuit.size(), goal.circuit.nonlinear_atoms() > 0, reach_,
                                                   goal.circuit.field_atoms() > 0, goal.circuit.integer_atoms() > 0}));
        }
        paused_at_ = budget.exhausted() ? std::nullopt : std::optional{goal.required.size()};
    }

    Answer run_race(Budget& budget) try {
        const Answer answer = race.run(budget, [&](std::size_t kind, Budget& slice) {
            struct Meter {
                ~Meter() { steps += turn.spent(); }
                std::uint64_t& steps;
                const Budget& turn;
            } const meter{tallies_[kind].steps, slice};
            return start(kind).run(slice);
        });
        paused_at_.reset();
        return answer;
    } catch (const BudgetExhausted&) {
        return Answer::unknown;
    }

    void review(Answer answer) {
        const bool is_answered = answer != Answer::unknown;
        const std::size_t guesser = reach_ == policy::Reach::decide || !cdcl_ ? conjunction : cdcl;
        winner = find(is_answered ? race.winner() : guesser);
        tallies_[race.winner()].answers += is_answered ? 1 : 0;
        const bool is_guessed = is_answered && race.winner() == conjunction;
        has_checked_ = true;
        if (reach_ == policy::Reach::guess) {
            is_guessed ? guess_pace_.note_success() : guess_pace_.note_failure(1);
        }
        guess_pace_.earn(1);
        if (answer == Answer::sat && !is_guessed && conjunction_ && reach_ != policy::Reach::decide) {
            conjunction_->follow(*winner);
        }
        if (answer == Answer::unsat) {
            core = goal.assumptions;
            winner->trim(core);
            std::sort(core.begin(), core.end());
            core.erase(std::unique(core.begin(), core.end()), core.end());
        }
    }

    [[nodiscard]] Engine* find(std::size_t kind) const {
        if (kind == conjunction) {
            return conjunction_.get();
        }
        return kind == cdcl ? static_cast<Engine*>(cdcl_.get()) : snapshot_engines_[kind].get();
    }

    Engine& start(std::size_t kind) {
        if (kind == cdcl) {
            if (!cdcl_) {
                cdcl_ = std::make_unique<CdclEngine>(goal, make_sat_(settings_.seed),
                                                     catalog_.build(ring_, settings_.strategy));
            }
            cdcl_->use_backends(reach_ != policy::Reach::decide);
        } else if (find(kind) == nullptr) {
            snapshot_engines_[kind] = std::make_unique<SnapshotEngine>(
                snapshot_ ? *snapshot_ : snapshot_.emplace(goal), search_maker(kind, ring_, make_sat_, settings_.seed));
        }
        return *find(kind);
    }

    Ring& ring_;
    SatFactory make_sat_;
    Settings settings_;
    Catalog catalog_;
    Lineup lineup_{settings_, make_sat_ != nullptr};
    std::unique_ptr<ConjunctionEngine> conjunction_;
    std::unique_ptr<CdclEngine> cdcl_;
    std::optional<Snapshot> snapshot_;
    std::array<std::unique_ptr<SnapshotEngine>, policy::engines.size()> snapshot_engines_;
    std::optional<std::size_t> paused_at_; // The number of required literals when a check ran out of budget.
    policy::Reach reach_ = policy::Reach::nothing;
    BackOff guess_pace_{2, 0, -1}; // In checks.
    bool has_checked_ = false;
    bool knows_fields_ = false;
    std::array<Tally, policy::engines.size()> tallies_;
    Statistics retired_;
};

Portfolio::Portfolio(Ring& ring, SatFactory make_sat)
    : implementation_{std::make_unique<Implementation>(ring, std::move(make_sat))} {}

Portfolio::~Portfolio() = default;

void Portfolio::configure(const Settings& settings, const Catalog& catalog) {
    implementation_->configure(settings, catalog);
}

sat::Circuit& Portfolio::circuit() {
    return implementation_->goal.circuit;
}

void Portfolio::require(Literal literal) {
    implementation_->goal.required.push_back(literal);
}

void Portfolio::push() {
    Goal& goal = implementation_->goal;
    goal.levels.push_back({goal.required.size(), goal.circuit.size()});
}

void Portfolio::pop() {
    implementation_->pop();
}

Answer Portfolio::check(std::span<const Literal> assumptions, Budget& budget) {
    const DefaultFloatingPoint guard;
    return implementation_->check(assumptions, budget);
}

const std::vector<Literal>& Portfolio::core() const {
    return implementation_->core;
}

bool Portfolio::shrink_core(std::span<const Literal> background, Budget& budget) {
    const std::unordered_set<Literal> fixed(background.begin(), background.end());
    std::vector<Literal> members;
    std::vector<Literal> kept;
    std::partition_copy(core().begin(), core().end(), std::back_inserter(kept), std::back_inserter(members),
                        [&](Literal literal) { return fixed.contains(literal); });
    const auto check_subset = [&](std::span<const std::size_t> subset, std::size_t /*unchanged*/, Budget& slice,
                                  Effort /*effort*/, std::vector<std::size_t>& enough) {
        std::vector<Literal> assumptions(background.begin(), background.end());
        for (const std::size_t member : subset) {
            assumptions.push_back(members[member]);
        }
        const Answer answer = check(assumptions, slice);
        if (answer == Answer::unsat) {
            kept.clear();
            for (const Literal literal : core()) {
                const auto place = std::lower_bound(members.begin(), members.end(), literal) - members.begin();
                fixed.contains(literal) ? kept.push_back(literal) : enough.push_back(static_cast<std::size_t>(place));
            }
        }
        return answer;
    };
    Shrinker shrinker{members.size(), budget};
    shrinker.finish(check_subset, 200'000 + 500 * members.size());
    for (const std::size_t member : shrinker.members()) {
        kept.push_back(members[member]);
    }
    std::sort(kept.begin(), kept.end());
    implementation_->core = std::move(kept);
    return shrinker.is_minimal();
}

bool Portfolio::has_met_limit() const {
    return implementation_->race.has_met_limit();
}

const Model& Portfolio::model() const {
    return implementation_->winner != nullptr ? implementation_->winner->model() : implementation_->origin;
}

bool Portfolio::value(Literal input) const {
    return (implementation_->winner != nullptr && implementation_->winner->value(std::abs(input))) == (input > 0);
}

void Portfolio::report(Statistics& statistics) const {
    implementation_->report(statistics);
}

} // namespace nullsat::portfolio
