#include "module/src/methods/groebner/peel.hpp"
#include "tests/support/largely_linear.hpp"
#include "tests/support/three_variables.hpp"

#include <nullsat/module/certificate.hpp>
#include <nullsat/module/groebner_module.hpp>
#include <nullsat/module/shrink.hpp>

#include <doctest/doctest.h>

using namespace nullsat;

namespace {

class BlamesEverything final : public Module {
public:
    using Module::Module;

private:
    Answer on_check(Budget& /*budget*/, Effort /*effort*/) override { return conflict(constraints()); }
};

} // namespace

TEST_CASE_FIXTURE(testing::ThreeVariables,
                  "a loose subset shrinks to a minimal one, and the module is left as it was") {
    BlamesEverything module{ring};
    CHECK_THROWS_AS(shrink_infeasible_subset(module), UsageError);
    const Ids ids = add_all(module, {eq(x, y), eq(x * z, 1), gt(y, -4), ne(x + y, z), eq(z, 0), lt(x, 9)});
    module.check();
    const ShrunkSubset core = shrink_infeasible_subset(module);
    CHECK(core.ids == Ids{ids[1], ids[4]});
    CHECK(core.is_minimal);
    CHECK(module.infeasible_subset() == ids);
    CHECK_THROWS_AS(shrink_infeasible_subset(module, {}, "no such thing"), InputError);
}

TEST_CASE_FIXTURE(testing::ThreeVariables, "a core is called minimal only with a model for each deletion") {
    GroebnerModule module{ring};
    const Ids ids = add_all(module, {eq(x * x, 2), eq(x * x, 3)});
    module.check();
    const ShrunkSubset unproven = shrink_infeasible_subset(module, {}, "groebner");
    CHECK(unproven.ids == ids);
    CHECK_FALSE(unproven.is_minimal);
    const ShrunkSubset hurried = shrink_infeasible_subset(module, Budget{0});
    CHECK(hurried.ids == ids);
    CHECK_FALSE(hurried.is_minimal);
}

TEST_CASE("a conflict planted in a large system gets a small minimal core, with a certificate") {
    for (unsigned seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        testing::LargelyLinear source{seed % 2 == 0 ? 1000U : 2000U, seed};
        std::vector<Constraint> system = source.equations(1000);
        system.push_back(source.contradiction({system[1], system[200], system[400], system[999]}));
        GroebnerModule module{source.ring};
        testing::ThreeVariables::add_all(module, system);
        REQUIRE(module.check() == Answer::unsat);
        const ShrunkSubset core = shrink_infeasible_subset(module, Budget{10'000'000});
#ifndef NULLSAT_MINIMAL
        CHECK(core.is_minimal);
#endif

        CHECK(core.ids.size() == 5);
        verify_certificate(source.ring, system, certify(source.ring, system).certificate.value().to_string());
    }
}

TEST_CASE("peeling keeps an equation that its integer cannot always satisfy") {
    Ring ring;
    const Variable x = ring.integer_variable("x");
    const Variable n = ring.integer_variable("n");
    const Variable r = ring.variable("r");
    const auto is_peeled = [&](const Constraint& constraint) {
        const auto module = make_module(ring);
        Budget budget;
        return groebner::peel({module->add(ge(x + r, 2)), module->add(le(x + r, 2)), module->add(constraint)}, *module,
                              budget)
                   .size() == 2;
    };
    CHECK_FALSE(is_peeled(eq(3 * n, x)));
    CHECK_FALSE(is_peeled(eq(n * n * n, x)));
    CHECK_FALSE(is_peeled(eq(n, r)));
    CHECK(is_peeled(eq(n, 3 * x)));
    CHECK(is_peeled(lt(3 * n, r)));
    CHECK(is_peeled(eq(3 * ring.variable("s"), x)));
}
