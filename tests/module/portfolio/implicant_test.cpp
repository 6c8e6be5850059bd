#include "module/src/portfolio/implicant.hpp"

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
