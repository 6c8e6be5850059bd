#include "tests/support/scripted_module.hpp"

#include <doctest/doctest.h>

#include <ostream>

using namespace nullsat;
using testing::ScriptedModule;

TEST_CASE("the host turns literals into constraints and back") {
    Ring ring;
    const Variable x = ring.variable("x");
    const Variable y = ring.variable("y");
    const std::unique_ptr<Module> module = make_module(ring);
    Host host{*module};
    host.bind(1, eq(x * y, 1));
    host.bind(-2, eq(x, 0));
    host.bind(3, eq(y, 1));
    CHECK(host.find(ne(2 * x, 0)) == 2);

    host.assign(1);
    host.assign(9);
    host.open_level();
    host.assign(-2);
    REQUIRE(host.check() == Answer::unsat);
    CHECK(host.conflict_clause() == Clause{-1, 2});
    CHECK_THROWS_AS(host.assign(2), UsageError);

    Budget budget;
    CHECK(host.check(Clause{-2}, budget) == Answer::sat);
    CHECK(host.check() == Answer::unsat);

    host.backtrack(0);
    host.assign(3);
    REQUIRE(host.check() == Answer::sat);
    CHECK(host.model()[x] == 1);
    CHECK_THROWS_AS(host.backtrack(1), UsageError);
    CHECK_THROWS_AS(host.bind(-3, eq(y, 2)), UsageError);
    CHECK_THROWS_AS(host.assign(0), UsageError);
    CHECK_THROWS_AS(host.check(Clause{2}, budget), UsageError);
}

TEST_CASE("propagations and lemmas arrive as clauses") {
    Ring ring;
    const Variable x = ring.variable("x");
    ScriptedModule module{ring, [&](ScriptedModule& self, Budget&) {
                              self.propagate(gt(x, 0), self.constraints());
                              self.learn({le(x, 1), gt(x * x, 1), lt(1, 0)});
                              return Answer::unknown;
                          }};
    std::function<Literal()> fresh;
    std::vector<Clause> expected;
    SUBCASE("without fresh variables an inventive lemma is dropped") {}
    SUBCASE("with them it binds a new atom") {
        fresh = [] { return 7; };
        expected = {{-1, 7}};
    }
    Host host{module, fresh};
    host.bind(1, gt(x, 1));
    host.bind(2, le(x, 0));
    host.assign(1);
    host.check();
    CHECK(host.take_propagations() == std::vector<Clause>{{-2, -1}});
    CHECK(host.take_lemmas() == expected);
    host.check();
    CHECK(host.take_lemmas().empty());
}
