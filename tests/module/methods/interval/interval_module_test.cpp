#include "module/src/methods/interval/interval_module.hpp"

#include "tests/support/sparse_systems.hpp"

#include <doctest/doctest.h>

#include <algorithm>

namespace nullsat::interval {
namespace {

struct Fixture {
    Ring ring;
    Variable x = ring.variable("x"), y = ring.variable("y"), z = ring.variable("z"), w = ring.variable("w");
    IntervalModule module{ring};

    std::vector<ConstraintId> add(std::initializer_list<Constraint> constraints) {
        std::vector<ConstraintId> ids;
        for (const Constraint& constraint : constraints) {
            ids.push_back(module.add(constraint));
        }
        return ids;
    }
    void expect_core(const std::vector<ConstraintId>& core, Effort effort) {
        REQUIRE(module.check(Budget{5'000'000}, effort) == Answer::unsat);
        CHECK(module.infeasible_subset() == core);
    }
};

TEST_CASE_FIXTURE(Fixture, "signs are refuted by propagation alone, blaming only what is needed") {
    add({le(x, 7), le(y, 7), gt(z, 1)});
    SUBCASE("a negative square") {
        expect_core(add({lt(x * x, 0)}), Effort::quick);
    }
    SUBCASE("a negative product") {
        expect_core(add({ge(x, 0), ge(y, 0), lt(x * y, 0)}), Effort::quick);
    }
    SUBCASE("a shared monomial") {
        expect_core(add({gt(x * y, 1), gt(w, 0), lt(x * y + w, 1)}), Effort::quick);
    }
    SUBCASE("a disequality") {
        expect_core(add({ne(x, 0), le(x * x + y * y, 0)}), Effort::quick);
    }
    SUBCASE("a false constant") {
        expect_core(add({lt(1, 0)}), Effort::quick);
    }
}

TEST_CASE_FIXTURE(Fixture, "a product above one has no factors inside the unit ball") {
    Polynomial norm;
    Polynomial product = 1;
    for (int i = 0; i < 30; ++i) {
        const Variable v = ring.fresh_variable();
        norm += v * v;
        product *= v;
    }
    expect_core(add({lt(norm, 1), gt(product, 1)}), Effort::quick);
}

TEST_CASE_FIXTURE(Fixture, "a conflict between very long sums is not traced term by term") {
    std::vector<Term> squares;
    std::vector<Term> plain;
    for (int i = 0; i < 10'000; ++i) {
        const VariableIndex variable = ring.fresh_variable().index();
        squares.push_back({1, Monomial{variable, 2}});
        plain.push_back({1, Monomial{variable}});
    }
    add({le(Polynomial{&ring, squares}, 1), gt(Polynomial{&ring, plain}, 10'000)});
    Budget budget;
    CHECK(module.check(budget, Effort::quick) == Answer::unsat);
    CHECK(budget.spent() < 3'000'000);
}

TEST_CASE_FIXTURE(Fixture, "creeping bounds stop") {
    add({gt(x, 1), gt(x, y + 1), gt(y, 2 * x)});
    Budget budget;
    CHECK(module.check(budget, Effort::quick) != Answer::sat);
    CHECK(budget.spent() < 1000);
}

TEST_CASE_FIXTURE(Fixture, "a conflict lasts until one of its members goes, from anywhere in the stack") {
    const std::vector<ConstraintId> ids = add({gt(z, 0), gt(x, 2), gt(y, x), lt(x * y, 4), lt(w, 0)});
    expect_core({ids[1], ids[2], ids[3]}, Effort::quick);
    module.remove(ids[0]);
    expect_core({ids[1], ids[2], ids[3]}, Effort::full);
    module.remove(ids[2]);
    CHECK(module.check() == Answer::sat);
}

TEST_CASE_FIXTURE(Fixture, "branching proves that a contraction keeps a disc, and leaves bystanders out") {
    add({gt(ring.variable("u") * ring.variable("v"), 3)});
    const std::vector<ConstraintId> core =
        add({le(x * x + y * y, 1), eq(100 * z, 99 * x + y), eq(100 * w, 99 * y - x), gt(z * z + w * w, 1)});
    CHECK(module.check({}, Effort::quick) == Answer::unknown);
    SUBCASE("at once") {
        expect_core(core, Effort::full);
    }
    SUBCASE("under tiny budgets") {
        for (int checks = 0; module.check(Budget{20}) == Answer::unknown; ++checks) {
            REQUIRE(checks < 100'000);
        }
        CHECK(module.infeasible_subset() == core);
    }
}

TEST_CASE_FIXTURE(Fixture, "it finds a narrow open set, and gives up on an irrational point") {
    add({gt(x * x + y * y, 2), lt(1000 * (x * x + y * y), 2001), gt(x * y, Rational{9, 10})});
    CHECK(module.check() == Answer::sat);
    add({eq(z * z, 2)});
    CHECK(module.check(Budget{1'000'000}) == Answer::unknown);
}

TEST_CASE("branching never cuts off an isolated solution that doubles cannot hold") {
    Statistics statistics;
    for (unsigned seed = 0; seed < 200; ++seed) {
        CAPTURE(seed);
        testing::SparseSystems systems{seed, 3};
        IntervalModule module{systems.ring};
        for (VariableIndex variable = 0; variable < 3; ++variable) {
            systems.point[variable] /= 7;
            module.add(le(pow(systems.ring.at(variable), 2), 9));
        }
        for (int i = 0; i < 4; ++i) {
            Polynomial p = systems.polynomial();
            p *= systems.polynomial();
            module.add({p - systems.value(p), i == 0 ? Relation::ge : Relation::eq});
        }
        REQUIRE(module.check(Budget{50'000}) != Answer::unsat);
        module.report(statistics);
    }
    CHECK(statistics["interval.splits"] > 1000);
}

TEST_CASE("every core is infeasible alone") {
    int refuted = 0;
    int confirmed = 0;
    for (unsigned seed = 0; seed < 400; ++seed) {
        testing::SparseSystems systems{seed, 3};
        IntervalModule module{systems.ring};
        for (int round = 0; round < 12; ++round) {
            const Constraint planted = systems.comparison(systems.polynomial());
            module.add(systems.below(4) == 0 ? !planted : planted);
            if (systems.below(4) == 0) {
                module.remove(module.constraints()[systems.below(module.size())]);
            }
            if (module.check(Budget{3000}, round % 2 == 0 ? Effort::quick : Effort::full) != Answer::unsat) {
                continue;
            }
            ++refuted;
            const std::vector<ConstraintId> core = module.infeasible_subset();
            for (int trial = 0; trial < 20; ++trial) {
                Model near;
                for (VariableIndex variable = 0; variable < 3; ++variable) {
                    near.set(variable, systems.point[variable] + Rational{trial * systems.between(-2, 2), 4});
                }
                REQUIRE_FALSE(std::all_of(core.begin(), core.end(),
                                          [&](ConstraintId id) { return module.constraint(id).holds(near); }));
            }
            IntervalModule alone{systems.ring};
            for (const ConstraintId id : core) {
                alone.add(module.constraint(id));
            }
            const Answer again = alone.check(Budget{50'000});
            REQUIRE(again != Answer::sat);
            confirmed += again == Answer::unsat ? 1 : 0;
            module.remove(core[systems.below(core.size())]);
        }
    }
    CHECK(refuted > 200);
    CHECK(confirmed > refuted * 95 / 100);
}

} // namespace
} // namespace nullsat::interval
