#include "tests/support/plain_sat.hpp"
#include "tests/support/scripted_module.hpp"

#include <nullsat/module/clause_solver.hpp>

#include <doctest/doctest.h>

#include <ostream>

using namespace nullsat;

TEST_CASE("a variable keeps its domain, and a field's order is a prime") {
    Ring ring;
    const Variable x = ring.field_variable("x", 7);
    const Variable real = ring.variable("r");
    CHECK(ring.field_variable("x", 7) == x);
    CHECK(ring.variable("x") == x);
    CHECK(ring.field_of(x.index()) == &ring.field(7));
    CHECK(ring.field_of(real.index()) == nullptr);
    CHECK_THROWS_AS(ring.field_variable("x", 5), UsageError);
    CHECK_THROWS_AS(ring.field_variable("r", 7), UsageError);
    CHECK_THROWS_AS(ring.integer_variable("x"), UsageError);
    for (const Rational& order : {Rational{9}, Rational{1}, Rational{0}, Rational{-7}, Rational{7, 2}}) {
        CHECK_THROWS_AS(ring.field_variable("y", order), UsageError);
    }
    CHECK(ring.size() == 2);
}

TEST_CASE("a field's constraint is normalised and evaluated modulo the order") {
    Ring ring;
    const Variable x = ring.field_variable("x", 7);
    const Variable y = ring.field_variable("y", 7);
    CHECK(eq(3 * x, 1) == eq(x, 5));
    CHECK(eq(x * Rational{1, 2}, 1) == eq(x + 7 * y, 9));
    CHECK(ne(2 * x * y, 2).to_string() == "x*y-1 != 0 (mod 7)");
    CHECK(eq(x + 7, x).holds({}));
    CHECK(eq(7 * x, 14).field() == nullptr);
    CHECK(Constraint{14, Relation::eq, ring.field(7)}.holds({}));
    Model model;
    model.set(x, 3);
    model.set(y, 5);
    CHECK(eq(x * y, 1).holds(model));
    CHECK(model.value(x - y) == 5);
    CHECK(model.value(pow(x, 6'000'000)) == 1);
}

TEST_CASE("a field's constraint has no ordering and no variable from elsewhere") {
    Ring ring;
    const Variable x = ring.field_variable("x", 7);
    CHECK_THROWS_AS(lt(x, 1), UsageError);
    CHECK_THROWS_AS(static_cast<void>(eq(x, 1).with(Relation::le)), UsageError);
    CHECK_THROWS_AS(eq(x, Rational{1, 7}), UsageError);
    CHECK_THROWS_AS(eq(x, ring.field_variable("y", 5)), UsageError);
    CHECK_THROWS_WITH(eq(ring.variable("r"), x),
                      "a polynomial mixes 'x', which is in the field of order 7, with 'r', which is real");
    CHECK_THROWS_AS((Constraint{x, Relation::eq, ring.field(5)}), UsageError);
}

TEST_CASE("a real module refuses a field's constraint, and a field's module any other") {
    Ring ring;
    const Constraint square = eq(pow(ring.field_variable("x", 5), 2), -1);
    GroebnerModule reals{ring};
    CHECK_THROWS_AS(reals.add(square), UsageError);
    CHECK_THROWS_AS(reals.inform(square), UsageError);
    CHECK(reals.size() == 0);
    CHECK_THROWS_AS(certify(ring, {&square, 1}), UsageError);
    FieldModule seven{ring, 7};
    CHECK_THROWS_AS(seven.add(square), UsageError);
    CHECK_THROWS_AS(seven.add(eq(ring.variable("r"), 0)), UsageError);
}

TEST_CASE("a strategy takes fields beside the reals, also after it has worked") {
    for (const char* strategy : {"default", "gb-p-ive", "simplex | covering"}) {
        Ring ring;
        const std::unique_ptr<Module> module = make_module(ring, strategy);
        const Variable r = ring.variable("r");
        const ConstraintId root = module->add(eq(r * r, 2));
        REQUIRE(module->check() == Answer::sat);

        const Variable x = ring.field_variable("x", 5);
        const Variable y = ring.field_variable("y", 7);
        module->add(eq(x * x + x, 0));
        const ConstraintId first = module->add(eq(y * y, 0));
        REQUIRE(module->check() == Answer::sat);
        CHECK(module->model().value(r * r) == 2);

        const ConstraintId second = module->add(eq(y * y, 1));
        REQUIRE(module->check() == Answer::unsat);
        CHECK(module->infeasible_subset() == std::vector{first, second});
        CHECK(shrink_infeasible_subset(*module).ids == std::vector{first, second});
        module->remove(second);
        const ConstraintId far = module->add(gt(r, 2));
        REQUIRE(module->check() == Answer::unsat);
        CHECK(module->infeasible_subset() == std::vector{root, far});
    }
}

TEST_CASE("a user's module in a strategy never sees a field") {
    Ring ring;
    const Variable x = ring.field_variable("x", 5);
    Catalog catalog;
    catalog.add("mine", [](Ring& own, const auto&) { return std::make_unique<GroebnerModule>(own); });
    const std::unique_ptr<Module> module = catalog.build(ring, "mine");
    module->add(eq(x * x, -1));
    CHECK(module->check() != Answer::unsat);
}

TEST_CASE("no engine reads a field's constraint over the reals") {
    for (const char* engines : {"auto", "mcsat", "local,cases"}) {
        Ring ring;
        const Variable x = ring.field_variable("x", 5);
        ClauseSolver solver{ring, testing::PlainSat::make, {.engines = engines}};
        solver.bind(1, eq(x * x, -1));
        solver.bind(2, eq(pow(x, 4), -1));
        solver.add_clause(Clause{1, 2});
        CHECK(solver.check(Budget{10'000'000}) != Answer::unsat);
    }
}

TEST_CASE("a model is adopted only with residues for a field's variables") {
    Ring ring;
    const Variable x = ring.field_variable("x", 5);
    const Variable r = ring.variable("r");
    const std::unique_ptr<Module> module = make_module(ring);
    module->add(eq(x, 2));
    Budget budget;
    Model model;
    model.set(r, 2);
    for (const Rational& value : {Rational{7}, Rational{-3}, Rational{1, 3}, Rational{2}}) {
        model.set(x, value);
        CHECK((module->adopt(model, budget) == Answer::sat) == (value == 2));
    }
    CHECK(find_equalities(*module, std::array{x, r}, budget).coincident.empty());
}
