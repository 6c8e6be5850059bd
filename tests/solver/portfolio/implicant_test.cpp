#include "solver/src/portfolio/guess_pacer.hpp"
#include "solver/src/portfolio/implicant.hpp"
#include "solver/src/portfolio/portfolio.hpp"

#include <nullsat/module.hpp>

#include <doctest/doctest.h>

#include <ostream>

using namespace nullsat;

namespace {

struct Guess {
    Ring ring;
    Variable x = ring.variable("x");
    sat::Circuit circuit;
    Literal low = circuit.atom(lt(x, -1));
    Literal high = circuit.atom(gt(x, 1));
    Literal either = circuit.disjunction({low, high});
    GroebnerModule module{ring};
    portfolio::Implicant implicant{circuit, module};
    Budget budget;

    void follow(int value) {
        Solution solution;
        solution.reals.set(x, value);
        implicant.follow(solution);
    }
};

} // namespace

TEST_CASE_FIXTURE(Guess, "an implicant follows its guide, and leaves the module with its last formula") {
    implicant.add(either);
    implicant.add(either);
    for (const int value : {5, -5}) {
        follow(value);
        REQUIRE(implicant.complete(budget));
        CHECK(implicant.has(value > 0 ? high : low));
        CHECK(module.size() == 1);
    }
    implicant.remove(either);
    CHECK(module.size() == 1);
    implicant.remove(either);
    CHECK(module.size() == 0);
    CHECK(implicant.empty());
}

TEST_CASE_FIXTURE(Guess, "an implicant moves a leaf that a new formula opposes") {
    follow(5);
    implicant.add(either);
    REQUIRE(implicant.complete(budget));
    implicant.add(-high);
    REQUIRE(implicant.complete(budget));
    CHECK(implicant.has(low));
    CHECK_FALSE(implicant.has(high));
}

TEST_CASE_FIXTURE(Guess, "bans last until they are lifted, and fall on leaves only") {
    const ConstraintId fact = module.add(eq(x, 0));
    implicant.add(either);
    for (int leaf = 0; leaf < 2; ++leaf) {
        REQUIRE(implicant.complete(budget));
        CHECK(implicant.avoid(module.constraints(), budget));
    }
    CHECK_FALSE(implicant.complete(budget));
    CHECK_FALSE(implicant.avoid(std::vector{fact}, budget));
    implicant.lift_bans();
    CHECK(implicant.complete(budget));
}

TEST_CASE("wrong guesses grow rare, and a right one ends the pauses") {
    portfolio::GuessPacer pacer;
    CHECK(pacer.is_due(1'000'000));
    std::vector<int> guessed;
    for (int check = 0; check < 36; ++check) {
        const bool due = pacer.is_due(10);
        pacer.note_check(due, check >= 32);
        if (due) {
            guessed.push_back(check);
        }
    }
    CHECK(guessed == std::vector{1, 2, 4, 8, 16, 32, 33, 34, 35});
}

TEST_CASE("an easy check on many clauses costs about as many steps as on few") {
    const auto steps_on = [](int clauses) {
        Ring ring;
        portfolio::Portfolio solver{ring};
        sat::Circuit& circuit = solver.circuit();
        for (int i = 0; i < clauses; ++i) {
            const Variable x = ring.fresh_variable();
            solver.require(circuit.disjunction({circuit.atom(lt(x, -1)), circuit.atom(gt(x, 1))}));
        }
        const auto check_with = [&](VariableIndex variable) {
            const Variable x = ring.at(variable);
            solver.push();
            solver.require(circuit.disjunction({circuit.atom(eq(x, 5)), circuit.atom(eq(x, -5))}));
            Budget budget;
            CHECK(solver.check({}, budget) == Answer::sat);
            solver.pop();
            return budget.spent();
        };
        std::uint64_t least = Budget::unlimited;
        for (VariableIndex variable = 0; variable < 10; ++variable) {
            least = std::min(least, check_with(variable));
        }
        return least;
    };
    CHECK(steps_on(3000) < 3 * steps_on(300));
}
