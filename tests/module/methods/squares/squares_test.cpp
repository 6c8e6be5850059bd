#include "module/src/methods/squares/squares_module.hpp"
#include "module/src/methods/squares/steps.hpp"
#include "module/src/proof/failure.hpp"
#include "tests/support/inequalities.hpp"

#include <doctest/doctest.h>

#include <ostream>

using namespace nullsat;
using squares::SquaresModule;

namespace {

Answer decide(Ring& ring, const std::vector<Constraint>& facts, std::uint64_t steps = 20'000'000) {
    SquaresModule module{ring};
    for (const Constraint& fact : facts) {
        module.add(fact);
    }
    return module.check(Budget{steps});
}

} // namespace

TEST_CASE("tight inequalities are proved, and not once they are a little false") {
    for (const testing::Inequality& inequality : testing::tight_inequalities()) {
        INFO(std::string{inequality.name});
        Ring ring;
        CHECK(decide(ring, inequality.denial(ring)) == Answer::unsat);
        CHECK(decide(ring, inequality.denial(ring, {1'000'000'000'001, 1'000'000'000'000}), 600'000) ==
              Answer::unknown);
        std::vector<Constraint> weak = inequality.denial(ring);
        weak.back() = weak.back().with(or_zero(weak.back().relation()));
        CHECK(decide(ring, weak, 600'000) == Answer::unknown);
    }
}

TEST_CASE("planted sums of squares are never negative, but they do reach zero") {
    for (unsigned seed = 0; seed < 10; ++seed) {
        CAPTURE(seed);
        std::mt19937 random{seed};
        Ring ring;
        const Polynomial sum = testing::planted_squares(ring, 20, random);
        CHECK(decide(ring, {lt(sum, 0)}) == Answer::unsat);
        CHECK(decide(ring, {le(sum, -1)}) == Answer::unsat);
        CHECK(decide(ring, {le(sum, 0)}, 300'000) == Answer::unknown);
        CHECK(decide(ring, {lt(sum, Rational{1, 1'000'000'000'000})}, 300'000) == Answer::unknown);
    }
}

TEST_CASE("constraints that hold at a planted point are never refuted") {
    for (unsigned seed = 0; seed < 150; ++seed) {
        CAPTURE(seed);
        std::mt19937 random{seed};
        Ring ring;
        const std::array x{ring.variable("x"), ring.variable("y"), ring.variable("z")};
        Model point;
        for (const Variable variable : x) {
            point.set(variable.index(), Rational{static_cast<int>(random() % 4) - 1});
        }
        std::vector<Constraint> facts;
        while (facts.size() < 6) {
            const bool is_cyclic = random() % 2 == 0;
            std::array<Polynomial, 3> turned;
            for (auto terms = 1 + random() % 3; terms > 0; --terms) {
                const std::array powers{Exponent(random() % 3), Exponent(random() % 2), Exponent(random() % 4 / 3)};
                const int coefficient = static_cast<int>(random() % 5) - 2;
                for (std::size_t k = 0; k < 3; ++k) {
                    turned[k] += coefficient * pow(x[k], powers[0]) * pow(x[(k + 1) % 3], powers[1]) *
                                 pow(x[(k + 2) % 3], powers[2]);
                }
            }
            const auto relation = static_cast<Relation>(1 + random() % 6);
            const std::span chosen = std::span{turned}.first(is_cyclic ? 3 : 1);
            if (std::ranges::all_of(chosen,
                                    [&](const Polynomial& p) { return Constraint(p, relation).holds(point); })) {
                std::ranges::for_each(chosen, [&](const Polynomial& p) { facts.emplace_back(p, relation); });
            }
        }
        CHECK(decide(ring, facts, 100'000) == Answer::unknown);
    }
}

TEST_CASE("variables of very different sizes") {
    Ring ring;
    const Polynomial a = ring.variable("a") * 1000;
    const Polynomial b = ring.variable("b") * Rational{1, 1000};
    const Polynomial c = ring.variable("c");
    const Polynomial next = pow(2 * a + b * c, 2) + pow(2 * b - c * a, 2) + pow(2 * c - a * a + b, 2);
    CHECK(decide(ring, {le(a * a + b * b + c * c, 1), gt(next, 16)}) == Answer::unsat);
}

TEST_CASE("a core leaves out what is not needed, and the answer follows removals") {
    Ring ring;
    const Variable x = ring.variable("x");
    const Variable y = ring.variable("y");
    const Variable z = ring.variable("z");
    SquaresModule module{ring};
    const ConstraintId disc = module.add(le(x * x + y * y, 1));
    module.add(gt(z, 5));
    const ConstraintId product = module.add(gt(x * y, 1));
    CHECK(module.check(Budget{}, Effort::quick) == Answer::unknown);
    REQUIRE(module.check() == Answer::unsat);
    CHECK(module.infeasible_subset() == std::vector{disc, product});
    module.remove(disc);
    CHECK(module.check() == Answer::unknown);
    CHECK(module.reason_unknown() == UnknownCause::incomplete);
    const ConstraintId again = module.add(le(x * x + y * y, 1));
    REQUIRE(module.check() == Answer::unsat);
    CHECK(module.infeasible_subset().size() == 2);
    CHECK(std::ranges::count(module.infeasible_subset(), again) == 1);
    CHECK(ring.size() == 3);
}

TEST_CASE("a search stops at its budget and goes on from there") {
    for (const testing::Inequality& inequality : testing::tight_inequalities()) {
        INFO(std::string{inequality.name});
        Ring ring;
        SquaresModule module{ring};
        for (const Constraint& fact : inequality.denial(ring)) {
            module.add(fact);
        }
        std::uint64_t steps = 100;
        REQUIRE(module.check(Budget{steps}) == Answer::unknown);
        for (; steps < 5'000'000 && module.check(Budget{steps}) == Answer::unknown; steps += steps / 4) {
            REQUIRE(module.reason_unknown() == UnknownCause::steps);
        }
        CHECK(steps < 5'000'000);
    }
}

TEST_CASE("a large problem is declined at once") {
    Ring ring;
    SquaresModule module{ring};
    Polynomial sum;
    for (int k = 0; k < 100; ++k) {
        sum += pow(ring.fresh_variable() - 1, 2);
    }
    module.add(lt(sum, 0));
    Budget budget;
    CHECK(module.check(budget) == Answer::unknown);
    CHECK(budget.spent() < 1000);
}

TEST_CASE("a sum that is no contradiction is refused") {
    proof::Book book;
    squares::Steps steps{book};
    Budget budget;
    const Polynomial x = book.ring().fresh_variable();
    const squares::Summand square{1, {{x, Signs::any(), 2}}};
    CHECK(steps.denies(steps.sum({square, {-1, {{x * x, Relation::lt}}}}, budget), lt(x * x, 0)));
    CHECK_THROWS_AS(steps.sum({square, {-1, {{x * x, Relation::le}}}}, budget), proof::Failure);
    CHECK_THROWS_AS(steps.sum({square, {-2, {{x * x, Relation::lt}}}}, budget), proof::Failure);
}
