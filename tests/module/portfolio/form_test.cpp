#include "module/src/portfolio/form.hpp"

#include <doctest/doctest.h>

using namespace nullsat::portfolio;

namespace {

Plan advice(const Form& form, std::size_t nodes) {
    Plan plan{.weights = {0, 2, 6, 1, 1}};
    form.advise(plan, nodes);
    return plan;
}

} // namespace

TEST_CASE("an engine that does not answer loses its share of the opening, and wins it back") {
    Form form;
    form.note_answer(cdcl, 1000);
    CHECK(advice(form, 100).opening_steps == 0);
    form.note_answer(cdcl, 5'000'000);
    Plan plan = advice(form, 100);
    CHECK(plan.opening_steps > 5'000'000);
    CHECK(plan.opening[cdcl] == Plan::whole);
    CHECK(plan.opening[mcsat] == 1);
    for (int check = 0; check < 20; ++check) {
        form.note_answer(mcsat, 5'000'000);
    }
    plan = advice(form, 100);
    CHECK(plan.opening[cdcl] == 1);
    CHECK(plan.opening[mcsat] == Plan::whole);
}

TEST_CASE("on a large problem the engines that copy it start late") {
    const Plan plan = advice(Form{}, 1'000'000);
    CHECK(plan.opening_steps > 0);
    CHECK(plan.opening[cdcl] > 0);
    CHECK(plan.opening[mcsat] == 0);
    CHECK(plan.weights[mcsat] > 0);
}
