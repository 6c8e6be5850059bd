#include "module/src/methods/cad/mcsat/search.hpp"
#include "module/src/portfolio/simplification.hpp"
#include "tests/support/random_clauses.hpp"

#include <doctest/doctest.h>

#include <ostream>

using namespace nullsat;

TEST_CASE("simplification keeps satisfiability, and its solutions lift") {
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        Ring ring;
        testing::Planted random{ring, 3, seed};
        const ClauseSet set = testing::random_clauses(random, 1);
        preprocess::Simplification simplification{set};
        for (std::uint64_t steps = 1; steps < 400; steps *= 2) {
            try {
                Budget little{steps};
                simplification.run(little);
            } catch (const BudgetExhausted&) {
                continue;
            }
        }
        Budget budget;
        const ClauseSet& simplified = simplification.run(budget);
        mcsat::Search search{simplified, 0};
        const bool satisfiable = search.run(budget) == Answer::sat;
        REQUIRE(satisfiable == testing::satisfiable_by_enumeration(set));
        REQUIRE((!satisfiable ||
                 testing::satisfies(simplification.lift(search.solution(simplified.atoms.size()), budget), set)));
    }
}

TEST_CASE("a chain of equations is solved away") {
    Ring ring;
    const Variable x = ring.variable("x");
    const Variable y = ring.variable("y");
    const Variable z = ring.variable("z");
    ClauseSet set;
    set.clauses = {{set.add_variable(eq(x, y * y))},
                   {set.add_variable(eq(y, z + 1))},
                   {set.add_variable(lt(z, 0)), set.add_variable(eq(z, 5))},
                   {set.add_variable(eq(z, 5))}};
    preprocess::Simplification simplification{set};
    Budget budget;
    CHECK(simplification.run(budget).clauses.empty());
    CHECK(simplification.lift({}, budget).reals[x] == 36);
}
