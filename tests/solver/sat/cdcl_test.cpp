#include "module/src/bridge/instance.hpp"
#include "solver/src/sat/cadical.hpp"
#include "tests/support/plain_sat.hpp"
#include "tests/support/random_clauses.hpp"
#include "tests/support/scripted_module.hpp"

#include <doctest/doctest.h>

#include <ostream>

using namespace nullsat;

TEST_CASE("the propagator and the plain loop agree with enumeration") {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        Ring ring;
        testing::Planted random{ring, 2, seed};
        const ClauseSet set = testing::random_clauses(random, 1);
        const bool expected = testing::satisfiable_by_enumeration(set);
        for (const bool propagate : {true, false}) {
            sat::Instance cdcl{propagate ? sat::make_cadical(seed) : testing::PlainSat::make(seed),
                               make_module(ring, "simplex")};
            const std::vector<Literal> images = cdcl.add_clauses(set);
            Answer answer = Answer::unknown;
            for (std::uint64_t steps = 50; answer == Answer::unknown && steps < 1000000; steps *= 2) {
                Budget budget{steps};
                answer = cdcl.solve({}, budget);
            }
            REQUIRE(answer == (expected ? Answer::sat : Answer::unsat));
            Solution solution{cdcl.model(), {}};
            for (const Literal image : images) {
                solution.booleans.push_back(cdcl.value(image));
            }
            REQUIRE((!expected || testing::satisfies(solution, set)));
        }
    }
}

TEST_CASE("an assignment that the module cannot decide is not refuted, now or later") {
    Ring ring;
    const Variable x = ring.variable("x");
    bool able = false;
    const auto script = [&](testing::ScriptedModule&, Budget&) { return able ? Answer::sat : Answer::unknown; };
    sat::Instance cdcl{sat::make_cadical(0), std::make_unique<testing::ScriptedModule>(ring, script)};
    const Literal zero = cdcl.add_atom(eq(x, 0));
    cdcl.add_clause(0, {zero, cdcl.add_atom(eq(x, 1))});
    Budget budget;
    CHECK(cdcl.solve({}, budget) == Answer::unknown);
    CHECK(cdcl.solve(Clause{zero, -zero}, budget) == Answer::unsat);
    able = true;
    CHECK(cdcl.solve(Clause{zero}, budget) == Answer::sat);
}

TEST_CASE("an exception in a callback reaches the caller") {
    Ring ring;
    const auto script = [](testing::ScriptedModule&, Budget&) -> Answer { throw std::logic_error{"broken"}; };
    sat::Instance cdcl{sat::make_cadical(0), std::make_unique<testing::ScriptedModule>(ring, script)};
    cdcl.add_clause(0, {cdcl.add_atom(eq(ring.variable("x"), 0))});
    Budget budget;
    CHECK_THROWS_AS(cdcl.solve({}, budget), std::logic_error);
}

TEST_CASE("only the atoms that the Boolean model needs are judged") {
    Ring ring;
    const Variable x = ring.variable("x");
    const auto at_zero = [](testing::ScriptedModule&, Budget&) { return Answer::sat; };
    sat::Instance cdcl{sat::make_cadical(0), std::make_unique<testing::ScriptedModule>(ring, at_zero)};
    const Literal idle = cdcl.add_variable();
    cdcl.add_clause(0, {cdcl.add_atom(eq(x, 0))});
    cdcl.add_clause(idle, {cdcl.add_atom(gt(x * x, 5))});
    cdcl.add_clause(-idle, {cdcl.add_atom(gt(x * x, 6))});
    Budget budget;
    CHECK(cdcl.solve({}, budget) == Answer::sat);
}
