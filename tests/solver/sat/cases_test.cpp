#include "module/src/methods/model_search/cases/search.hpp"
#include "solver/src/sat/cadical.hpp"
#include "tests/support/random_clauses.hpp"

#include <doctest/doctest.h>

#include <ostream>

using namespace nullsat;

TEST_CASE("planted systems are never refuted, and most are solved") {
    int solved = 0;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        Ring ring;
        testing::Planted random{ring, 4, seed};
        ClauseSet set;
        while (set.clauses.size() < 6) {
            if (const Constraint atom = random.satisfied(3); atom.degree() > 0) {
                set.clauses.push_back({set.add_variable(atom)});
            }
        }
        cases::Search search{ring, set, sat::make_cadical, 0};
        Budget budget{2000000};
        const Answer answer = search.run(budget);
        REQUIRE(answer != Answer::unsat);
        REQUIRE((answer == Answer::unknown || testing::satisfies(search.solution(set.atoms.size()), set)));
        solved += answer == Answer::sat ? 1 : 0;
    }
    CHECK(solved > 90);
}

TEST_CASE("running out of values is not a refutation") {
    Ring ring;
    const Variable x = ring.variable("x");
    ClauseSet set;
    set.clauses = {{set.add_variable(eq(x * x, 2))}};
    Budget budget;
    CHECK(cases::Search{ring, set, sat::make_cadical, 0}.run(budget) == Answer::unknown);
}

TEST_CASE("a conflict that no value takes part in is a refutation") {
    Ring ring;
    const Variable x = ring.variable("x");
    const Variable y = ring.variable("y");
    const Variable z = ring.variable("z");
    ClauseSet set;
    for (const Constraint& atom : {eq(x * x, y), lt(z, 0), gt(z, 1)}) {
        set.clauses.push_back({set.add_variable(atom)});
    }
    Budget budget;
    CHECK(cases::Search{ring, set, sat::make_cadical, 0}.run(budget) == Answer::unsat);
}
