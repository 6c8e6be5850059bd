#include "tests/support/planted.hpp"
#include "tests/support/scripted_module.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <ostream>

using namespace nullsat;
using testing::ScriptedModule;

TEST_CASE("constraints are scaled, and a negative factor flips them") {
    Ring ring;
    const Variable x = ring.variable("x");
    CHECK(le(2 * x, 2) == ge(1, x));
    CHECK(lt(-3 * x, 6).to_string() == "x+2 > 0");
    CHECK(!lt(x, 0) == ge(x, 0));
    CHECK_FALSE(lt(1, 0).holds(Model{}));
}

TEST_CASE("a wrong model is never passed off as sat") {
    Ring ring;
    const Variable x = ring.variable("x");
    ScriptedModule module{ring, [&](ScriptedModule& self, Budget&) {
                              self.assign(x.index(), 2);
                              return Answer::sat;
                          }};
    module.add(eq(x * x, 4));
    CHECK(module.check() == Answer::sat);
    module.add(lt(x, 0));
    CHECK(module.check() == Answer::unknown);
}

TEST_CASE("misuse throws and changes nothing") {
    Ring ring;
    Ring other;
    ScriptedModule module{ring, [](ScriptedModule&, Budget&) { return Answer::sat; }};
    const ConstraintId stale = module.add(ge(ring.variable("x"), 0));
    module.remove(stale);
    const ConstraintId live = module.add(le(ring.variable("x"), 0));
    CHECK(live.slot == stale.slot);
    CHECK_THROWS_AS(module.remove(stale), UsageError);
    CHECK_THROWS_AS(module.remove(ConstraintId{}), UsageError);
    CHECK_THROWS_AS(module.add(eq(other.variable("x"), 0)), UsageError);
    CHECK_THROWS_AS(static_cast<void>(module.model()), UsageError);
    CHECK(module.check() == Answer::sat);
    CHECK_THROWS_AS(static_cast<void>(module.infeasible_subset()), UsageError);
    CHECK(module.constraints() == std::vector{live});
}

TEST_CASE("an id of another module is refused") {
    Ring ring;
    const auto idle = [](ScriptedModule&, Budget&) { return Answer::unknown; };
    ScriptedModule one{ring, idle};
    ScriptedModule other{ring, idle};
    const ConstraintId id = one.add(ge(ring.variable("x"), 0));
    other.add(ge(ring.variable("x"), 1));
    CHECK_THROWS_AS(other.remove(id), UsageError);
}

TEST_CASE("incremental evaluation agrees with evaluating everything") {
    Ring ring;
    testing::Planted random{ring, 5, 1};
    ScriptedModule module{ring, {}};
    Model model;
    for (int step = 0; step < 3000; ++step) {
        const std::vector<ConstraintId> ids = module.constraints();
        if (const int action = random.between(0, 2); action == 0 && ids.size() < 30) {
            module.add(random.any(2));
        } else if (action == 1 && ids.size() > 10) {
            module.remove(ids[random.position_in(ids)]);
        } else {
            const auto variable = static_cast<VariableIndex>(random.between(0, 4));
            model.set(variable, random.between(-1, 1));
            module.assign(variable, model[variable]);
        }
        try {
            Budget budget{static_cast<std::uint64_t>(random.between(1, 80))};
            std::vector<ConstraintId> found = module.violated(budget);
            std::vector<ConstraintId> expected = module.constraints();
            std::erase_if(expected, [&](ConstraintId id) { return module.constraint(id).holds(model); });
            REQUIRE(std::is_permutation(found.begin(), found.end(), expected.begin(), expected.end()));
        } catch (const BudgetExhausted&) {
            continue;
        }
    }
}

TEST_CASE("evaluation goes on where it stopped, and a long list of violations is paid for") {
    Ring ring;
    ScriptedModule module{ring, {}};
    for (int bound = 0; bound < 1000; ++bound) {
        module.add(gt(ring.variable("x"), bound));
    }
    std::vector<ConstraintId> found;
    for (int turn = 0; turn < 1000 && found.empty(); ++turn) {
        Budget budget{100};
        try {
            found = module.violated(budget);
        } catch (const BudgetExhausted&) {
            continue;
        }
    }
    CHECK(found == module.constraints());
    Budget short_turn{100};
    CHECK_THROWS_AS(module.violated(short_turn), BudgetExhausted);
}
