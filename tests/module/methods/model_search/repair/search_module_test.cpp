#include "module/src/methods/model_search/repair/search_module.hpp"

#include "tests/support/sparse_systems.hpp"

#include <nullsat/module.hpp>

#include <doctest/doctest.h>

namespace nullsat::search {
namespace {

using testing::SparseSystems;

void fill(Module& module, SparseSystems& systems, unsigned equations) {
    for (unsigned i = 0; i < equations; ++i) {
        module.add(systems.equation());
    }
}

Answer solve(const std::vector<std::string>& equations) {
    Ring ring;
    for (const char* name : {"x", "y", "z"}) {
        ring.variable(name);
    }
    SearchModule module{ring};
    for (const std::string& equation : equations) {
        module.add(eq(parse_polynomial(ring, equation), 0));
    }
    return module.check();
}

TEST_CASE("planted systems get a model at every density") {
    for (unsigned seed = 0; seed < 120; ++seed) {
        CAPTURE(seed);
        SparseSystems systems{seed, 150 + 50 * (seed % 12)};
        SearchModule module{systems.ring};
        fill(module, systems, 300);
        REQUIRE(module.check() == Answer::sat);
    }
}

TEST_CASE("small kernels") {
    CHECK(solve({"x^2 - 49", "y^2 + y - 12", "x*y - 28"}) == Answer::sat);
    CHECK(solve({"x*y + x - 42", "x*y - y^2 - 10", "x^2 + y - 54"}) == Answer::sat);
    CHECK(solve({"x^2 + y^2 - 1681", "x^2 - y^2 - 1519"}) == Answer::sat);
    CHECK(solve({"x*y*z - 5", "x*y + y*z + x - 1"}) == Answer::sat);
    CHECK(solve({"7*x^2 + 2*y^2 + 238*x + 18*y + 1456"}) == Answer::sat);
    CHECK(solve({"x^2 - 2"}) == Answer::unknown);
    CHECK(solve({"x*y - 1", "x"}) == Answer::unknown);
    CHECK(solve({"1"}) == Answer::unknown);
}

TEST_CASE("sparse inequalities and disequalities are met too") {
    int solved = 0;
    for (unsigned seed = 0; seed < 50; ++seed) {
        SparseSystems systems{seed, 200};
        SearchModule module{systems.ring};
        fill(module, systems, 60);
        for (int i = 0; i < 25; ++i) {
            module.add(systems.comparison(i % 2 == 0 ? systems.variable() : systems.polynomial()));
        }
        solved += module.check() == Answer::sat ? 1 : 0;
    }
    CHECK(solved >= 44);
}

TEST_CASE("a round costs the same on a large base as on a small one") {
    const auto cost_of_rounds = [](unsigned equations, unsigned variables) {
        SparseSystems systems{7, variables};
        SearchModule module{systems.ring};
        fill(module, systems, equations);
        REQUIRE(module.check() == Answer::sat);
        Budget budget;
        for (int round = 0; round < 300; ++round) {
            const ConstraintId id = module.add(systems.equation());
            REQUIRE(module.check(budget) == Answer::sat);
            module.remove(id);
        }
        return budget.spent();
    };
    CHECK(cost_of_rounds(15'000, 45'000) < 2 * cost_of_rounds(500, 1500));
    // Here one class of linked variables holds most of them.
    CHECK(cost_of_rounds(15'000, 15'000) < 4 * cost_of_rounds(500, 500));
}

TEST_CASE("under the default strategy, a round among many inequalities costs less than one pass over them") {
    constexpr unsigned size = 5000;
    constexpr unsigned rounds = 200;
    SparseSystems systems{3, 5 * size};
    const std::unique_ptr<Module> module = make_module(systems.ring);
    fill(*module, systems, size / 2);
    for (unsigned i = 0; i < size / 2; ++i) {
        module->add(systems.comparison(systems.polynomial()));
    }
    REQUIRE(module->check() == Answer::sat);
    Budget budget;
    for (unsigned round = 0; round < rounds; ++round) {
        const ConstraintId id = module->add(systems.comparison(systems.polynomial()));
        REQUIRE(module->check(budget) == Answer::sat);
        module->remove(id);
    }
    CHECK(budget.spent() / rounds < size);
}

TEST_CASE("an infeasible addition is given up quickly, and the last model survives") {
    SparseSystems systems{3, 6000};
    SearchModule module{systems.ring};
    fill(module, systems, 2000);
    const Polynomial link = systems.variable() - systems.variable();
    module.add(eq(link, systems.value(link)));
    REQUIRE(module.check() == Answer::sat);
    const Model before = module.model();

    const ConstraintId id = module.add(eq((link - systems.value(link)) * systems.variable(), 1));
    Budget budget;
    CHECK(module.check(budget) == Answer::unknown);
    CHECK(budget.spent() < 5000);
    module.remove(id);
    REQUIRE(module.check() == Answer::sat);
    for (VariableIndex variable = 0; variable < 6000; ++variable) {
        REQUIRE(module.model()[variable] == before[variable]);
    }
}

TEST_CASE("tiny budgets lose no progress, whatever is added and removed meanwhile") {
    for (unsigned seed = 0; seed < 10; ++seed) {
        CAPTURE(seed);
        SparseSystems systems{seed, 300};
        SearchModule module{systems.ring};
        fill(module, systems, 200);
        for (int round = 0; round < 40; ++round) {
            module.check(Budget{systems.below(3000)});
            module.remove(module.constraints()[systems.below(module.size())]);
            module.add(systems.equation());
        }
        fill(module, systems, 20);
        for (int checks = 0; module.check(Budget{30}) != Answer::sat; ++checks) {
            REQUIRE(checks < 20'000);
        }
    }
}

} // namespace
} // namespace nullsat::search
