#include "tests/support/plain_sat.hpp"
#include "tests/support/scripted_module.hpp"
#include "tests/support/tseitin.hpp"

#include <nullsat/module.hpp>
#include <nullsat/module/bridge.hpp>

#include <doctest/doctest.h>

using namespace nullsat;

namespace {

template <class Solver> void bind_all(Solver& solver, const ClauseSet& set) {
    for (Literal variable = 1; variable_of(variable) < set.atoms.size(); ++variable) {
        if (set.is_atom(variable)) {
            solver.bind(variable, set.constraint(variable));
        }
    }
}

ClauseSet with_units(ClauseSet set, const Clause& units) {
    for (const Literal unit : units) {
        set.clauses.push_back({unit});
    }
    return set;
}

// Each atom too must have the value that the model gives it.
template <class Solver> bool is_exact_model(const ClauseSet& set, const Model& model, Solver& solver) {
    Solution solution{model, {false}};
    for (Literal variable = 1; variable_of(variable) < set.atoms.size(); ++variable) {
        solution.booleans.push_back(solver.value(variable));
        if (set.is_atom(variable) && solver.value(variable) != set.constraint(variable).holds(model)) {
            return false;
        }
    }
    return testing::satisfies(solution, set);
}

} // namespace

TEST_CASE("plain clauses with gates agree with enumeration, with a SAT solver or without") {
    for (std::uint64_t seed = 0; seed < 80; ++seed) {
        Ring ring;
        testing::Planted random{ring, 2, seed};
        const ClauseSet set = testing::random_gates(random);
        ClauseSolver solver{ring, seed % 2 == 0 ? testing::PlainSat::make : SatFactory{}};
        bind_all(solver, set);
        for (const Clause& clause : set.clauses) {
            solver.add_clause(clause);
        }
        const Clause assumed{random.between(9, 12), -random.between(1, 12)};
        Answer answer = Answer::unknown;
        for (std::uint64_t steps = 100; answer == Answer::unknown && steps < 100'000'000; steps *= 2) {
            answer = solver.check(Budget{steps}, assumed);
        }
        if (answer == Answer::sat) {
            REQUIRE(is_exact_model(with_units(set, assumed), solver.model(), solver));
        } else {
            REQUIRE(answer == Answer::unsat);
            REQUIRE_FALSE(testing::satisfiable_by_enumeration(with_units(set, solver.core())));
        }
    }
}

TEST_CASE("a host with another SAT solver gets the engines' answers in that solver") {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        Ring ring;
        testing::Planted random{ring, 2, seed};
        const ClauseSet set = testing::random_gates(random);
        testing::PlainSat sat;
        testing::ScriptedModule helpless{ring, [](testing::ScriptedModule&, Budget&) { return Answer::unknown; }};
        Literal variables = 12;
        SatBridge bridge{sat, helpless, [&] { return ++variables; }};
        bridge.use_engines(SearchSettings{});
        bind_all(bridge, set);
        for (const Clause& clause : set.clauses) {
            sat.add_clause(clause);
        }
        Clause assumed{random.between(1, 12), -random.between(1, 12)};
        Budget budget;
        if (bridge.solve(budget, assumed) == Answer::sat) {
            REQUIRE(is_exact_model(with_units(set, assumed), helpless.model(), sat));
        } else {
            std::erase_if(assumed, [&](Literal literal) { return !sat.failed(literal); });
            REQUIRE_FALSE(testing::satisfiable_by_enumeration(with_units(set, assumed)));
        }
    }
}

TEST_CASE("a clause solver refuses misuse and stays usable") {
    Ring ring;
    CHECK_THROWS_AS(ClauseSolver(ring, {}, {.engines = "fast"}), InputError);
    ClauseSolver solver{ring};
    ClauseSet set;
    set.clauses = {{set.add_variable(eq(ring.variable("x"), 1))}};
    bind_all(solver, set);
    CHECK_THROWS_AS(solver.bind(-1, eq(ring.variable("x"), 2)), UsageError);
    CHECK_THROWS_AS(solver.add_clause(Clause{1, 0}), UsageError);
    CHECK_THROWS_AS(static_cast<void>(solver.model()), UsageError);
    REQUIRE(solver.check({}, Clause{1}) == Answer::sat);
    CHECK(is_exact_model(with_units(set, {1}), solver.model(), solver));
}
