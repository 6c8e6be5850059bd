#include "core/src/saturation/saturation.hpp"

#include "tests/support/plain_buchberger.hpp"
#include "tests/support/random_systems.hpp"

#include <doctest/doctest.h>

using namespace nullsat;
using namespace nullsat::groebner;
using namespace nullsat::testing;

namespace {

using Polynomials = std::vector<Polynomial>;

BasicPolynomial<Modular> modulo(const Polynomial& p, std::int64_t prime) {
    std::vector<BasicTerm<Modular>> terms;
    for (const Term& term : p) {
        const auto residue = static_cast<std::int64_t>(term.coefficient.to_double()) % prime + prime;
        terms.push_back({{static_cast<std::uint64_t>(residue), static_cast<std::uint64_t>(prime)}, term.monomial});
    }
    return {p.ring(), std::move(terms)};
}

void run_in_tiny_budgets(Saturation<Rational>& saturation) {
    for (Budget budget{1}; !saturation.run(budget); budget = Budget{1}) {
        const auto elements = saturation.elements();
        for (const auto* element : elements) {
            Polynomials others;
            for (const auto* other : elements) {
                if (other != element) {
                    others.push_back(other->polynomial);
                }
            }
            REQUIRE(plain_remainder(element->polynomial, others) == element->polynomial);
        }
    }
}

} // namespace

TEST_CASE("the worked example of the abstract calculus") {
    Ring ring{Order::grlex};
    const Variable y = ring.variable("y");
    const Variable x = ring.variable("x");
    for (const Loop loop : {Loop::discount, Loop::otter}) {
        Budget budget;
        CHECK(saturate<Rational>(ring, {x * x * y - 1, x * y * y - y}, loop, budget) == Polynomials{x - 1, y - 1});
        CHECK(saturate<Rational>(ring, {0}, loop, budget).empty());
    }
}

TEST_CASE("both loops agree with plain Buchberger, in every order and over both fields") {
    Counters total;
    for (unsigned seed = 0; seed < 300; ++seed) {
        CAPTURE(seed);
        RandomSystems random{seed, 4, static_cast<Order>(seed % 3)};
        Polynomials system;
        std::vector<BasicPolynomial<Modular>> residues;
        for (int count = random.between(2, 4); count > 0; --count) {
            system.push_back(random.polynomial());
            residues.push_back(modulo(system.back(), 7));
        }
        const auto expected = plain_buchberger(system);
        const auto expected_residues = plain_buchberger(residues);
        for (const Loop loop : {Loop::discount, Loop::otter}) {
            Budget budget;
            Counters counters;
            CHECK(saturate(random.ring, system, loop, budget, &counters) == expected);
            CHECK(saturate(random.ring, residues, loop, budget) == expected_residues);
            total.chained += counters.chained;
        }
    }
    CHECK(total.chained > 0);
}

TEST_CASE("both loops agree with plain Buchberger over prime fields of any size") {
    for (const Rational& order : {Rational{2}, Rational{13}, pow(Rational{2}, 255) - 19, pow(Rational{2}, 521) - 1}) {
        const PrimeField field{order};
        for (unsigned seed = 0; seed < 45; ++seed) {
            CAPTURE(seed);
            RandomSystems random{seed, 4, static_cast<Order>(seed % 3)};
            std::vector<FieldPolynomial> system(2 + seed % 2);
            std::generate(system.begin(), system.end(), [&] { return field.image(random.polynomial()); });
            Budget budget;
            const auto expected = plain_buchberger(system);
            CHECK(saturate(random.ring, system, Loop::discount, budget) == expected);
            CHECK(saturate(random.ring, system, Loop::otter, budget) == expected);
        }
    }
}

TEST_CASE("pushes, pops and pauses change no basis, and every element follows from its origin") {
    for (unsigned seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        RandomSystems random{seed, 5};
        Saturation<Rational> saturation{random.ring, 1, seed % 2 == 0 ? Loop::discount : Loop::otter};
        Polynomials system;
        Budget budget;
        for (int step = 0; step < 16; ++step) {
            if (system.size() == 5 || (!system.empty() && random.below(3) == 0)) {
                system.pop_back();
                saturation.trail().pop();
            } else {
                system.push_back(random.below(4) == 0 ? random.polynomial() : random.planted());
                saturation.trail().push();
                saturation.add(system.back(), Origin::premise(static_cast<Index>(system.size() - 1)), budget);
            }
            if (random.below(3) == 0) {
                Budget little{20};
                saturation.run(little);
                continue;
            }
            run_in_tiny_budgets(saturation);
            REQUIRE(saturation.reduced_basis(budget) == plain_buchberger(system));
            const auto facts = saturation.conflict() ? std::vector{saturation.conflict()} : saturation.elements();
            for (const auto* fact : facts) {
                Polynomials premises;
                for (const Index premise : saturation.origins().premises(fact->origin, budget)) {
                    premises.push_back(system.at(premise));
                }
                REQUIRE(plain_remainder(fact->polynomial, plain_buchberger(premises)).is_zero());
            }
        }
    }
}

TEST_CASE("a unit ideal modulo a prime proves nothing over the rationals") {
    Ring ring;
    const Variable x = ring.variable("x");
    const Variable y = ring.variable("y");
    Budget budget;
    const auto residues = saturate<Modular>(ring, {modulo(x + y, 7), modulo(x + 8 * y - 1, 7)}, Loop::discount, budget);
    CHECK(residues == std::vector{modulo(1, 7)});
    CHECK(saturate<Rational>(ring, {x + y, x + 8 * y - 1}, Loop::discount, budget) ==
          Polynomials{y - Rational{1, 7}, x + Rational{1, 7}});
}

TEST_CASE("the forward index finds a reducer that lacks the first variable of the term") {
    Ring ring;
    const Variable x = ring.variable("x");
    const Variable y = ring.variable("y");
    Saturation<Rational> saturation{ring, 1};
    Budget budget;
    saturation.add(y * y - 2, {}, budget);
    saturation.run(budget);
    CHECK(saturation.normal_form(x * y * y, {}, budget).polynomial == 2 * x);
}

TEST_CASE("pairs are not redone, not even after tails change") {
    Ring ring;
    const Variable x = ring.variable("x");
    const Variable y = ring.variable("y");
    const Variable z = ring.variable("z");
    const Variable t = ring.variable("t");
    Saturation<Rational> saturation{ring, 1};
    Budget budget;
    saturation.add(x * y - t * x, {}, budget);
    saturation.add(x * z - t * x, {}, budget);
    saturation.run(budget);
    CHECK(saturation.counters().superpositions == 1);
    saturation.add(t - 2, {}, budget);
    saturation.run(budget);
    CHECK(saturation.counters().superpositions == 1);
    CHECK(saturation.reduced_basis(budget) == Polynomials{t - 2, x * z - 2 * x, x * y - 2 * x});
}

TEST_CASE("a chain of equations costs linear work, and explains a conflict by the links that it spans") {
    Ring ring;
    Saturation<Rational> saturation{ring, 1};
    Budget budget;
    constexpr Index length = 20'000;
    ring.fresh_variable();
    for (Index link = 0; link < length; ++link) {
        saturation.add(ring.at(link) - ring.fresh_variable() - 1, Origin::premise(link), budget);
    }
    saturation.add(ring.at(10) - ring.at(13) - 3, Origin::premise(length), budget);
    CHECK(saturation.is_complete());
    CHECK(saturation.conflict() == nullptr);
    saturation.add(ring.at(10) - ring.at(13), Origin::premise(length + 1), budget);
    saturation.run(budget);
    REQUIRE(saturation.conflict() != nullptr);
    CHECK(saturation.origins().premises(saturation.conflict()->origin, budget) ==
          std::vector<Index>{10, 11, 12, length + 1});
    CHECK(budget.spent() < 20 * length);
}

TEST_CASE("the batch entry point stops at its budget") {
    Ring ring;
    const Variable x = ring.variable("x");
    const Variable y = ring.variable("y");
    Budget budget{1000};
    CHECK_THROWS_AS(saturate<Rational>(ring, {pow(x, 100'000) - y, x - y - 1}, Loop::discount, budget),
                    BudgetExhausted);
    CHECK(budget.spent() < 2000);
}
