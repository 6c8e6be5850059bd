#include "tests/support/random_constraints.hpp"
#include "tests/support/three_variables.hpp"

#include <nullsat/module/strategy.hpp>

#include <doctest/doctest.h>

#include <algorithm>

using namespace nullsat;

namespace {

/// A backend that shows what it receives, and answers as the test says.
class Puppet final : public Module {
public:
    using Script = std::function<std::optional<Model>(const std::vector<Constraint>&)>;

    Puppet(Ring& ring, Script script) : Module{ring}, script_{std::move(script)} {}

private:
    // Without a model, it blames everything.
    Answer on_check(Budget& /*budget*/, Effort /*effort*/) override {
        std::vector<Constraint> received;
        for (const ConstraintId id : constraints()) {
            received.push_back(constraint(id));
        }
        const std::optional<Model> model = script_(received);
        if (!model) {
            return conflict(constraints());
        }
        assign(*model);
        return Answer::sat;
    }

    Script script_;
};

std::unique_ptr<Module> above_puppet(Ring& ring, const std::string& root, const Puppet::Script& script) {
    Catalog catalog;
    catalog.add("puppet", [script](Ring& own, const auto&) { return std::make_unique<Puppet>(own, script); });
    return catalog.build(ring, root + " > puppet");
}

} // namespace

TEST_CASE_FIXTURE(testing::ThreeVariables, "backends get no solved variables, and their conflicts come back whole") {
    const Variable u = ring.variable("u");
    std::vector<Constraint> passed;
    const auto module = above_puppet(ring, "groebner(pass)", [&](const std::vector<Constraint>& received) {
        passed = received;
        return std::nullopt;
    });
    module->add(eq(ring.variable("v"), 7));
    const Ids ids = add_all(*module, {eq(x, y + 1), eq(x * x + z * z, 1), gt(u * x, u * y + 5), gt(z * z * z, u)});
    REQUIRE(module->check() == Answer::unsat);
    CHECK(passed == std::vector{eq(y * y + z * z + 2 * y, 0), gt(u, 5), gt(z * z * z, u)});
    CHECK(module->infeasible_subset() == ids);
}

TEST_CASE_FIXTURE(testing::ThreeVariables, "without passing, and with equalizing, backends get what was received") {
    const std::vector<Constraint> constraints{eq(x, y + 1), eq(x * x + z * z, 1), gt(z * z * z, 5)};
    for (const char* root : {"groebner", "groebner(equalize)", "groebner(equalize, pass)"}) {
        std::vector<Constraint> passed;
        const auto module = above_puppet(ring, root, [&](const std::vector<Constraint>& received) {
            passed = received;
            return std::nullopt;
        });
        add_all(*module, constraints);
        module->check();
        CHECK(passed == constraints);
    }
}

TEST_CASE("a planted point satisfies what is passed, and lifts to a model") {
    int lifted = 0;
    for (unsigned seed = 0; seed < 300; ++seed) {
        CAPTURE(seed);
        testing::RandomConstraints random{seed, 6};
        const char* const root = seed % 3 == 0   ? "groebner(pass, ive)"
                                 : seed % 3 == 1 ? "groebner(pass)"
                                                 : "groebner(pass, otter)";
        const auto module = above_puppet(random.ring, root, [&](const std::vector<Constraint>& received) {
            Model model;
            for (VariableIndex variable = 0; variable < random.point.size(); ++variable) {
                model.set(variable, random.point[variable]);
            }
            REQUIRE(std::all_of(received.begin(), received.end(),
                                [&](const Constraint& one) { return random.holds(one); }));
            ++lifted;
            return model;
        });
        for (int round = 0; round < 8; ++round) {
            module->add(random.planted_constraint());
            REQUIRE(module->check(Budget{1'000'000}) == Answer::sat);
        }
    }
    CHECK(lifted > 100);
}
