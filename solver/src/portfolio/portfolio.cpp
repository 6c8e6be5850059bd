#include "solver/src/portfolio/portfolio.hpp"

#include "module/src/contract/scheduler.hpp"
#include "solver/src/portfolio/cdcl_engine.hpp"
#include "solver/src/portfolio/conjunction_engine.hpp"
#include "solver/src/portfolio/guess_pacer.hpp"
#include "solver/src/portfolio/lineup.hpp"
#include "solver/src/portfolio/shrink.hpp"

#include <unordered_set>

namespace nullsat::portfolio {

class Portfolio::Implementation {
public:
    explicit Implementation(Ring& ring) : ring_{ring} {}

    void configure(const Settings& settings, const Catalog& catalog) {
        const Lineup lineup{settings};
        static_cast<void>(catalog.build(ring_, settings.strategy));
        discard_engines();
        lineup_ = lineup;
        settings_ = settings;
        catalog_ = catalog;
    }

    void pop() {
        discard_snapshot();
        problem.required.resize(problem.levels.back().required);
        problem.circuit.truncate(problem.levels.back().nodes);
        problem.levels.pop_back();
        if (conjunction_) {
            conjunction_->pop();
        }
        if (cdcl_) {
            cdcl_->pop();
        }
    }

    Answer check(std::span<const Literal> assumptions, Budget& budget) try {
        problem.assumptions.assign(assumptions.begin(), assumptions.end());
        schedule(budget);
        Answer answer = Answer::unknown;
        while (answer == Answer::unknown && !scheduler_.done() && !budget.exhausted()) {
            answer = scheduler_.take_turn(budget, [&](std::size_t kind, Budget& slice) { return run(kind, slice); });
        }
        review_guess(answer);
        if (answer == Answer::unsat) {
            core = winner->core();
            std::sort(core.begin(), core.end());
            core.erase(std::unique(core.begin(), core.end()), core.end());
        }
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
        for (std::size_t kind = 0; kind < engine_names.size(); ++kind) {
            if (tallies_[kind].steps > 0) {
                statistics["engine." + std::string{engine_names[kind]} + ".steps"] += tallies_[kind].steps;
                statistics["engine." + std::string{engine_names[kind]} + ".answers"] += tallies_[kind].answers;
            }
            if (const Engine* engine = find(static_cast<EngineKind>(kind))) {
                engine->report(statistics);
            }
        }
    }

    Problem problem;
    Engine* winner = nullptr;
    std::vector<Literal> core;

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

    void schedule(Budget& budget) {
        discard_snapshot();
        if (cdcl_ && cdcl_->is_stale()) {
            retire(cdcl_);
        }
        if (!conjunction_ && lineup_.has(EngineKind::conjunction)) {
            conjunction_ = std::make_unique<ConjunctionEngine>(problem, catalog_.build(ring_, settings_.strategy));
        }
        const bool may_guess = pacer_.is_due(problem.circuit.size());
        const bool prepared = conjunction_ && conjunction_->prepare(may_guess, budget);
        reach_ = prepared && !conjunction_->guesses() ? Reach::decide
                 : prepared && may_guess              ? Reach::guess
                                                      : Reach::nothing;
        // The engines that start afresh each time must at least read the whole problem.
        constexpr std::uint64_t least_turn = 5000;
        constexpr std::uint64_t steps_per_node = 200;
        scheduler_.restart(least_turn + steps_per_node * problem.circuit.size());
        for (std::size_t kind = 0; kind < engine_names.size(); ++kind) {
            if (const auto weight = lineup_.weight(static_cast<EngineKind>(kind), problem.circuit, reach_)) {
                scheduler_.enrol(kind, weight);
            }
        }
    }

    void review_guess(Answer answer) {
        const bool won = answer != Answer::unknown && winner == conjunction_.get();
        pacer_.note_check(reach_ == Reach::guess, won);
        if (answer == Answer::sat && !won && conjunction_ && reach_ != Reach::decide) {
            conjunction_->follow(*winner);
        }
    }

    [[nodiscard]] Engine* find(EngineKind kind) const {
        if (kind == EngineKind::conjunction) {
            return conjunction_.get();
        }
        return kind == EngineKind::cdcl ? static_cast<Engine*>(cdcl_.get())
                                        : snapshot_engines_[static_cast<std::size_t>(kind)].get();
    }

    Engine& start(EngineKind kind) {
        if (kind == EngineKind::cdcl) {
            if (!cdcl_) {
                cdcl_ = std::make_unique<CdclEngine>(problem, catalog_.build(ring_, settings_.strategy),
                                                     sat::Cdcl::Settings{true, settings_.seed});
            }
            cdcl_->limit_effort(reach_ == Reach::decide ? Effort::refining : Effort::full);
        } else if (find(kind) == nullptr) {
            snapshot_engines_[static_cast<std::size_t>(kind)] = std::make_unique<SnapshotEngine>(
                snapshot_ ? *snapshot_ : snapshot_.emplace(problem), search_maker(kind, ring_, settings_.seed));
        }
        return *find(kind);
    }

    Answer run(std::size_t kind, Budget& budget) {
        winner = &start(static_cast<EngineKind>(kind));
        Answer answer = Answer::unknown;
        try {
            answer = winner->run(budget);
        } catch (const BudgetExhausted&) {
            answer = Answer::unknown;
        } catch (const LimitError&) {
            answer = Answer::unknown;
        }
        tallies_[kind].steps += budget.spent();
        tallies_[kind].answers += answer == Answer::unknown ? 0 : 1;
        return answer;
    }

    Ring& ring_;
    Settings settings_;
    Catalog catalog_;
    Lineup lineup_{settings_};
    std::unique_ptr<ConjunctionEngine> conjunction_;
    std::unique_ptr<CdclEngine> cdcl_;
    std::optional<Snapshot> snapshot_;
    std::array<std::unique_ptr<SnapshotEngine>, engine_names.size()> snapshot_engines_;
    strategy::Scheduler scheduler_;
    Reach reach_ = Reach::nothing;
    GuessPacer pacer_;
    std::array<Tally, engine_names.size()> tallies_;
    Statistics retired_;
};

Portfolio::Portfolio(Ring& ring) : implementation_{std::make_unique<Implementation>(ring)} {}

Portfolio::~Portfolio() = default;

void Portfolio::configure(const Settings& settings, const Catalog& catalog) {
    implementation_->configure(settings, catalog);
}

sat::Circuit& Portfolio::circuit() {
    return implementation_->problem.circuit;
}

void Portfolio::require(Literal literal) {
    implementation_->problem.required.push_back(literal);
}

void Portfolio::push() {
    Problem& problem = implementation_->problem;
    problem.levels.push_back({problem.required.size(), problem.circuit.size()});
}

void Portfolio::pop() {
    implementation_->pop();
}

Answer Portfolio::check(std::span<const Literal> assumptions, Budget& budget) {
    return implementation_->check(assumptions, budget);
}

const std::vector<Literal>& Portfolio::core() const {
    return implementation_->core;
}

bool Portfolio::shrink_core(std::span<const Literal> background, Budget& budget) {
    const std::unordered_set<Literal> fixed(background.begin(), background.end());
    const auto in_background = [&](Literal literal) { return fixed.contains(literal); };
    std::vector<Literal> members;
    std::vector<Literal> kept;
    const auto read_core = [&](std::vector<Literal>& others) {
        kept.clear();
        others.clear();
        std::partition_copy(core().begin(), core().end(), std::back_inserter(kept), std::back_inserter(others),
                            in_background);
    };
    read_core(members);
    const bool minimal = shrink(members, budget, [&](std::vector<Literal>& subset, Budget& slice) {
        std::vector<Literal> assumptions(background.begin(), background.end());
        assumptions.insert(assumptions.end(), subset.begin(), subset.end());
        const Answer answer = check(assumptions, slice);
        if (answer == Answer::unsat) {
            read_core(subset);
        }
        return answer;
    });
    kept.insert(kept.end(), members.begin(), members.end());
    std::sort(kept.begin(), kept.end());
    implementation_->core = std::move(kept);
    return minimal;
}

const Model& Portfolio::model() const {
    return implementation_->winner->model();
}

bool Portfolio::value(Literal input) const {
    return implementation_->winner->value(std::abs(input)) == (input > 0);
}

void Portfolio::report(Statistics& statistics) const {
    implementation_->report(statistics);
}

} // namespace nullsat::portfolio
