#include "module/src/methods/groebner/state_stack.hpp"
#include "tests/support/largely_linear.hpp"
#include "tests/support/three_variables.hpp"

#include <doctest/doctest.h>

using namespace nullsat;
using namespace nullsat::groebner;

namespace {

struct States : testing::ThreeVariables {
    ConstraintId add(const Constraint& constraint) {
        const ConstraintId id{static_cast<std::uint32_t>(constraints.size()), 1};
        stack.add(id, constraints.emplace_back(constraint));
        return id;
    }
    void check() {
        Budget budget;
        stack.synchronize();
        stack.absorb(budget, Effort::full);
    }
    [[nodiscard]] std::vector<Constraint> reduction_chain(Index inequality) const {
        std::vector<Constraint> chain;
        for (Index form = deduction.inequalities().current(inequality); form != none;) {
            const Claim& claim = deduction.inequalities().form(form).claim;
            chain.insert(chain.begin(), {claim.polynomial, claim.signs.relation()});
            form = deduction.inequalities().form(form).previous;
        }
        return chain;
    }

    std::deque<Constraint> constraints;
    Deduction deduction{ring, {}};
    StateStack stack{deduction};
};

std::uint64_t s_polynomials(const Module& module) {
    Statistics statistics;
    module.report(statistics);
    return statistics["groebner.s_polynomials"];
}

// The steps of one round, on average. Its check must give the planted answer.
std::uint64_t steps_per_round(std::size_t equations) {
    constexpr std::size_t rounds = 200;
    testing::LargelyLinear source{3 * equations, 1};
    GroebnerModule module{source.ring};
    const std::vector<Constraint> base = source.equations(equations);
    testing::ThreeVariables::add_all(module, base);
    REQUIRE(module.check() == Answer::sat);
    Budget budget;
    for (std::size_t round = 0; round < rounds; ++round) {
        const bool clashes = round % 2 == 0;
        const ConstraintId id =
            module.add(clashes ? source.contradiction({base[round], base[round + 1]}) : source.equation());
        REQUIRE(module.check(budget) == (clashes ? Answer::unsat : Answer::sat));
        module.remove(id);
    }
    return budget.spent() / rounds;
}

} // namespace

TEST_CASE_FIXTURE(States, "each state holds what was added to it, and the basis up to it") {
    add(eq(x * y, z));
    check();
    const ConstraintId middle = add(eq(z, 2));
    check();
    const ConstraintId top = add(eq(x, y));
    check();
    REQUIRE(stack.size() == 3);
    CHECK(stack.added(1).front().id == middle);
    CHECK(stack.basis(0) == Polynomials{x * y - z});
    CHECK(stack.basis(1) == Polynomials{z - 2, x * y - 2});
    CHECK(stack.basis(2) == Polynomials{z - 2, x - y, y * y - 2});

    stack.remove(middle);
    check();
    REQUIRE(stack.size() == 2);
    CHECK(stack.added(1).front().id == top);
    CHECK(stack.basis(0) == Polynomials{x * y - z});
    CHECK(stack.basis(1) == Polynomials{x - y, y * y - z});
}

TEST_CASE_FIXTURE(States, "backtracking restores each earlier form of an inequality") {
    add(gt(x * y + x, 0));
    check();
    const ConstraintId first = add(eq(x * y, z));
    check();
    const ConstraintId second = add(eq(x, -2 * z));
    check();
    const auto chain = reduction_chain(0);
    CHECK(chain == std::vector{gt(x * y + x, 0), gt(x + z, 0), lt(z, 0)});
    stack.remove(second);
    check();
    CHECK(reduction_chain(0) == std::vector{chain[0], chain[1]});
    stack.remove(first);
    check();
    CHECK(reduction_chain(0) == std::vector{chain[0]});
}

TEST_CASE_FIXTURE(States, "removals above the base never redo its pairs") {
    GroebnerModule module{ring};
    const Ids ids = add_all(module, {gt(x, 5), eq(x * y, z + 1), eq(x * z, y + 2)});
    module.basis();
    const std::uint64_t before = s_polynomials(module);
    REQUIRE(before > 0);
    module.remove(ids[0]);
    const ConstraintId unrelated = module.add(eq(ring.variable("u"), 1));
    module.basis();
    module.remove(unrelated);
    module.basis();
    CHECK(s_polynomials(module) == before);
}

TEST_CASE("a round costs no more on a large base than on a small one") {
    CHECK(steps_per_round(20'000) < 3 * steps_per_round(500));
}

TEST_CASE("emptying one large batch from the top costs a logarithm for each removal") {
    testing::LargelyLinear source{8000, 2};
    GroebnerModule module{source.ring};
    std::vector<ConstraintId> ids = testing::ThreeVariables::add_all(module, source.equations(2000));
    Budget first;
    module.check(first, Effort::quick);
    Budget rest;
    for (; !ids.empty(); ids.pop_back()) {
        module.remove(ids.back());
        module.check(rest, Effort::quick);
    }
    CHECK(rest.spent() < 40 * first.spent());
}

TEST_CASE("many small budgets reach the conflict that one large budget does") {
    for (const bool overlap : {false, true}) {
        testing::LargelyLinear source{2000, 3};
        GroebnerModule module{source.ring};
        const std::vector<Constraint> base = source.equations(1000);
        testing::ThreeVariables::add_all(module, base);
        testing::ThreeVariables::add_all(module, overlap ? source.overlap()
                                                         : std::vector{source.contradiction({base[1], base[2]})});
        int checks = 1;
        for (Budget budget{50}; module.check(budget) != Answer::unsat; budget = Budget{50}) {
            REQUIRE(budget.spent() < 2000);
            REQUIRE(++checks < 3000);
        }
        CHECK(checks > 100);
        CHECK(s_polynomials(module) < 1000);
    }
}
