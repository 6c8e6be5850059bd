#include "solver/src/smt/problem.hpp"

#include "solver/src/lower/encoder.hpp"
#include "solver/src/sat/cadical.hpp"
#include "solver/src/term/walk.hpp"

#include <unordered_set>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace nullsat::encode {

/// All that can be rebuilt from the assertions.
struct Problem::Engine {
    explicit Engine(const term::Store& store) : encoder{store, ring, portfolio} {}

    Ring ring;
    portfolio::Portfolio portfolio{ring, sat::make_cadical};
    Encoder encoder;
    std::size_t encoded_assertions = 0;
    std::size_t levels = 0;
    /// If there is one more level, for assumptions: the terms that it may have encoded.
    std::optional<std::pair<std::size_t, std::size_t>> transients;
    /// The literals of the tracked assertions, then those of the last check's assumptions.
    std::vector<Literal> assumed;
    std::vector<std::size_t> tracked_positions;
};

Problem::Problem(term::Store& store, const Catalog& catalog) : store_{store}, catalog_{catalog}, evaluator_{store} {}

Problem::~Problem() = default;

void Problem::configure(const portfolio::Settings& settings) {
    engine().portfolio.configure(settings, catalog_);
    settings_ = settings;
}

void Problem::add(Ref formula, bool tracked) {
    drop_transients();
    tracked_.resize(assertions_.size());
    tracked_.push_back(tracked);
    assertions_.push_back(formula);
}

void Problem::add_unknown() {
    first_incomplete_level_ = first_incomplete_level_.value_or(level_starts_.size());
}

void Problem::push() {
    drop_transients();
    level_starts_.push_back(assertions_.size());
}

void Problem::pop(std::size_t kept_terms) {
    if (first_incomplete_level_ == level_starts_.size()) {
        first_incomplete_level_.reset();
    }
    assertions_.resize(level_starts_.back());
    level_starts_.pop_back();
    watch_starts_.resize(std::min(watch_starts_.size(), assertions_.size() + 1));
    forget_terms(kept_terms);
    drop_transients();
    if (!engine_ || engine_->levels <= level_starts_.size()) {
        return;
    }
    engine_->encoder.pop();
    engine_->portfolio.pop();
    --engine_->levels;
    engine_->encoded_assertions = assertions_.size();
    while (!engine_->tracked_positions.empty() && engine_->tracked_positions.back() >= assertions_.size()) {
        engine_->tracked_positions.pop_back();
    }
}

void Problem::forget_terms(std::size_t kept_terms) {
    evaluator_.unwatch(watch_starts_.back());
    evaluator_.truncate(kept_terms);
    store_.truncate(kept_terms);
    if (engine_ && engine_->transients && kept_terms < engine_->transients->second) {
        drop_transients();
    }
}

void Problem::clear() {
    engine_.reset();
    assertions_.clear();
    watch_starts_.resize(1);
    level_starts_.clear();
    first_incomplete_level_.reset();
}

Answer Problem::check(std::span<const Ref> assumptions, Budget& budget, std::size_t first_transient) {
    Answer answer = Answer::unknown;
    bool out_of_memory = false;
    try {
        catch_up(budget);
        assume(assumptions, first_transient, budget);
        answer = decide(assumptions, budget);
    } catch (const BudgetExhausted&) {
        // The encoder and the evaluator go on from here in the next check.
    } catch (const LimitError&) {
        ++counters_["front.limit-errors"];
        engine_.reset(); // it may hold half a definition
    } catch (const std::bad_alloc&) {
        out_of_memory = true;
    }
    limit_reached_ = out_of_memory ? Limit::memory : budget.limit_reached();
    if (answer == Answer::unknown && limit_reached_ == Limit::memory) {
        engine_.reset();
#ifdef __GLIBC__
        malloc_trim(0); // or the next check would start above the limit
#endif
    }
    return answer;
}

Problem::Core Problem::core(Candidates candidates, Budget* budget) {
    const std::span<const Literal> tracked = std::span{engine_->assumed}.first(engine_->tracked_positions.size());
    const std::span<const Literal> assumptions = std::span{engine_->assumed}.subspan(tracked.size());
    const std::span<const Literal> background = !candidates.assertions    ? tracked
                                                : !candidates.assumptions ? assumptions
                                                                          : std::span<const Literal>{};
    // The models that shrinking meets are not read, so congruence is not checked in them.
    const Definitions& definitions = engine_->encoder.definitions();
    const bool is_exact = !definitions.has_applications();
    Core core;
    try {
        core.minimal =
            budget != nullptr && engine_->portfolio.shrink_core(background, *budget) && is_complete() && is_exact;
    } catch (const std::bad_alloc&) {
        // The last core that was found still stands.
    }
    // Equal formulas share a literal, and only one of them belongs in the core: none, if one is in the background.
    const std::vector<Literal>& literals = engine_->portfolio.core();
    std::unordered_set<Literal> unclaimed(literals.begin(), literals.end());
    const auto claim = [&](std::span<const Literal> claimants) {
        std::vector<std::size_t> positions;
        for (std::size_t i = 0; i < claimants.size() && !unclaimed.empty(); ++i) {
            if (unclaimed.erase(claimants[i]) != 0) {
                positions.push_back(i);
            }
        }
        return positions;
    };
    claim(background);
    core.assumptions = claim(assumptions);
    for (const std::size_t position : claim(tracked)) {
        core.assertions.push_back(engine_->tracked_positions[position]);
    }
    return core;
}

void Problem::report(Statistics& statistics) const {
    for (const auto& [name, count] : counters_) {
        statistics[name] += count;
    }
    statistics["front.terms"] = store_.size();
    statistics["front.assertions"] = assertions_.size();
    if (engine_) {
        engine_->portfolio.report(statistics);
    }
}

Problem::Engine& Problem::engine() {
    if (!engine_) {
        auto made = std::make_unique<Engine>(store_);
        made->portfolio.configure(settings_, catalog_);
        engine_ = std::move(made);
    }
    return *engine_;
}

void Problem::catch_up(Budget& budget) {
    Engine& state = engine();
    state.assumed.resize(state.tracked_positions.size());
    for (std::size_t& next = state.encoded_assertions;; ++next) {
        for (; state.levels < level_starts_.size() && level_starts_[state.levels] <= next; ++state.levels) {
            state.portfolio.push();
            state.encoder.push();
        }
        if (next == assertions_.size()) {
            return;
        }
        const Literal literal = state.encoder.encode(assertions_[next], budget);
        if (tracked_[next]) {
            state.assumed.push_back(literal);
            state.tracked_positions.push_back(next);
        } else {
            state.portfolio.require(literal);
        }
    }
}

// Older terms are encoded for good, so that a large formula with a name is not encoded again for each check.
void Problem::assume(std::span<const Ref> assumptions, std::size_t first_transient, Budget& budget) {
    Encoder& encoder = engine_->encoder;
    std::vector<Ref> missing;
    const auto is_lasting = [&](Ref term) {
        if (term.index() < first_transient && !encoder.has(term)) {
            missing.push_back(term);
        }
        return term.index() < first_transient;
    };
    if (engine_->transients && engine_->transients->first != first_transient) {
        drop_transients();
    }
    const bool has_transients = !term::nodes_below(store_, assumptions, is_lasting).empty();
    if (!missing.empty()) {
        drop_transients();
    }
    for (const Ref term : missing) {
        encoder.prepare(term, budget);
    }
    if (has_transients) {
        if (!engine_->transients) {
            engine_->portfolio.push();
            encoder.push();
        }
        engine_->transients = {first_transient, store_.size()};
    }
    for (const Ref assumption : assumptions) {
        engine_->assumed.push_back(encoder.encode(assumption, budget));
    }
}

void Problem::drop_transients() {
    if (engine_ && engine_->transients) {
        engine_->transients.reset();
        engine_->encoder.pop();
        engine_->portfolio.pop();
    }
}

Answer Problem::decide(std::span<const Ref> assumptions, Budget& budget) {
    Definitions& definitions = engine_->encoder.definitions();
    for (;;) {
        const Answer answer = engine_->portfolio.check(engine_->assumed, budget);
        if (answer == Answer::unknown && budget.limit_reached() != Limit::memory) {
            engine_->encoder.read_candidate(evaluator_);
        }
        if (answer != Answer::sat) {
            return answer;
        }
        // A model of the terms may come out although applications that do not matter disagree.
        Applications::Reading reading = definitions.read(engine_->portfolio.model(), budget);
        watch(assumptions);
        if (engine_->encoder.read_model(evaluator_, std::move(reading.results), budget)) {
            return is_complete() ? Answer::sat : Answer::unknown;
        }
        if (reading.broken.empty()) {
            const bool has_fraction = definitions.has_fraction(engine_->portfolio.model());
            ++counters_[has_fraction ? "front.fractional-models" : "front.rejected-models"];
            return Answer::unknown;
        }
        counters_["front.congruence-lemmas"] += reading.broken.size();
        for (const Applications::Congruence& congruence : reading.broken) {
            definitions.require(congruence.lemma, budget);
        }
    }
}

void Problem::watch(std::span<const Ref> assumptions) {
    evaluator_.unwatch(watch_starts_.back());
    while (watch_starts_.size() <= assertions_.size()) {
        evaluator_.watch(assertions_[watch_starts_.size() - 1]);
        watch_starts_.push_back(evaluator_.watched());
    }
    for (const Ref assumption : assumptions) {
        evaluator_.watch(assumption);
    }
}

} // namespace nullsat::encode
