#include "solver/src/sat/boolean_search.hpp"

#include "solver/src/sat/theory_propagator.hpp"

#include <cadical.hpp>

namespace nullsat::sat {

struct BooleanSearch::State final : CaDiCaL::Terminator {
    explicit State(Host& theory) : host{theory} {}

    bool terminate() override {
#if NULLSAT_PROPAGATOR
        if (propagator && propagator->has_failed()) {
            return true;
        }
#endif
        constexpr std::uint64_t steps_between_calls = 100;
        return budget != nullptr && !budget->spend(steps_between_calls);
    }

    Host& host;
    Budget* budget = nullptr;
#if NULLSAT_PROPAGATOR
    std::optional<TheoryPropagator> propagator;
#endif
    CaDiCaL::Solver solver; // Last, so that it goes before what it calls back.
};

BooleanSearch::BooleanSearch(Host& host, [[maybe_unused]] const Relevancy& relevancy, [[maybe_unused]] bool propagate,
                             std::uint64_t seed)
    : state_{std::make_unique<State>(host)} {
    CaDiCaL::Solver& solver = state_->solver;
    // Inprocessing would be repeated for each of the many short calls. A version ignores the options that it lacks.
    solver.configure("plain");
    for (const char* option : {"chrono", "factor", "factorcheck", "ilb", "lucky", "walk", "preprocesslight", "phase"}) {
        solver.set(option, 0);
    }
    solver.set("quiet", 1);
    solver.set("seed", static_cast<int>(seed % 1000000007));
    solver.connect_terminator(state_.get());
#if NULLSAT_PROPAGATOR
    if (propagate) {
        solver.connect_external_propagator(&state_->propagator.emplace(host, relevancy));
    }
#endif
}

BooleanSearch::~BooleanSearch() = default;

void BooleanSearch::observe([[maybe_unused]] Literal atom) {
#if NULLSAT_PROPAGATOR
    if (state_->propagator) {
        state_->propagator->observe(atom);
        state_->solver.add_observed_var(std::abs(atom));
    }
#endif
}

void BooleanSearch::add_clause(const Clause& clause) {
    for (const Literal literal : clause) {
        state_->solver.add(literal);
    }
    state_->solver.add(0);
}

Answer BooleanSearch::solve(std::span<const Literal> assumptions, Budget& budget,
                            [[maybe_unused]] std::vector<Clause>& lemmas) {
    const auto run = [&] {
        for (const Literal literal : assumptions) {
            state_->solver.assume(literal);
        }
        budget.spend(200 + 2 * assumptions.size());
        state_->budget = &budget;
        const int status = state_->solver.solve();
        state_->budget = nullptr;
        return status == 10 ? Answer::sat : status == 20 ? Answer::unsat : Answer::unknown;
    };
#if NULLSAT_PROPAGATOR
    if (state_->propagator) {
        state_->propagator->begin(budget);
        const Answer answer = run();
        for (Clause& lemma : state_->propagator->end()) {
            lemmas.push_back(std::move(lemma));
        }
        return answer;
    }
#endif
    state_->host.backtrack(0);
    state_->host.open_level();
    return run();
}

bool BooleanSearch::value(Literal variable) const {
    return state_->solver.val(variable) > 0;
}

bool BooleanSearch::failed(Literal assumption) const {
    return state_->solver.failed(assumption);
}

} // namespace nullsat::sat
