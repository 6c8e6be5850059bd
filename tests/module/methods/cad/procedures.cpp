#include "module/src/methods/cad/covering/covering_module.hpp"
#include "module/src/methods/cad/mcsat/mcsat_module.hpp"
#include "tests/module/methods/cad/support.hpp"

#include <algorithm>

namespace nullsat::cell::test {
namespace {

using covering::CoveringModule;
using mcsat::McsatModule;

struct Outcome {
    Answer answer;
    std::vector<Constraint> core;
};

template <class Procedure> Outcome decide(Ring& ring, const std::vector<Constraint>& constraints) {
    Procedure module{ring};
    for (const Constraint& constraint : constraints) {
        module.add(constraint);
    }
    Outcome outcome{module.check(Budget{3'000'000}), {}};
    if (outcome.answer == Answer::unsat) {
        for (const ConstraintId id : module.infeasible_subset()) {
            outcome.core.push_back(module.constraint(id));
        }
    }
    return outcome;
}

std::string describe(const std::vector<Constraint>& constraints) {
    std::string text;
    for (const Constraint& constraint : constraints) {
        text += constraint.to_string() + "; ";
    }
    return text;
}

struct Corner {
    const char* name;
    Answer answer;
    std::vector<std::pair<const char*, Relation>> constraints;
};

const std::vector<Corner>& corners() {
    using enum Relation;
    static const std::vector<Corner> all{
        {"tangent discs", Answer::sat, {{"x^2+y^2-2", le}, {"(x-3)^2+(y-3)^2-8", le}}},
        {"tangent discs, one open", Answer::unsat, {{"x^2+y^2-2", lt}, {"(x-3)^2+(y-3)^2-8", le}}},
        {"an irrational point of tangency", Answer::sat, {{"x^2+y^2-1", le}, {"x+y-z", ge}, {"z^2-2", eq}, {"z", gt}}},
        {"just past it", Answer::unsat, {{"x^2+y^2-1", le}, {"x+y-z", gt}, {"z^2-2", eq}, {"z", gt}}},
        {"only a vanishing leading coefficient helps", Answer::sat, {{"(x^2-2)^2*y^2+y-1", eq}, {"y-1", ge}}},
        {"a hyperbola misses its asymptote", Answer::unsat, {{"x*y-1", eq}, {"x^2*(1+z^2)", le}}},
        {"only a whole line of zeros helps",
         Answer::sat,
         {{"(x^2-2)*z+y^2-3", eq}, {"(x^2-2)*w+y^2-3", eq}, {"z-w", ne}}},
        {"Whitney's umbrella has a handle", Answer::sat, {{"x^2-y^2*z", eq}, {"z", lt}}},
        {"and nothing beside it", Answer::unsat, {{"x^2-y^2*z", eq}, {"z", lt}, {"x^2+y^2", gt}}},
        {"a discriminant that vanishes on a line", Answer::unsat, {{"w^2+x*z+y", le}, {"x*z+y-w^4", gt}}},
        {"nested radicals", Answer::sat, {{"x^2-2", eq}, {"y^2-3-2*x", eq}, {"z^3-y", eq}, {"z^3-x-1", eq}}},
        {"Motzkin's polynomial", Answer::unsat, {{"x^4*y^2+x^2*y^4-3*x^2*y^2+1", lt}}},
        {"its zeros", Answer::sat, {{"x^4*y^2+x^2*y^4-3*x^2*y^2+1", le}}},
        {"a false constant", Answer::unsat, {{"x", gt}, {"1", lt}}},
        {"a true constant", Answer::sat, {{"x", gt}, {"0", le}}},
    };
    return all;
}

} // namespace

TEST_CASE_TEMPLATE("the hard corners", Procedure, McsatModule, CoveringModule) {
    Systems systems;
    for (const Corner& corner : corners()) {
        std::vector<Constraint> constraints;
        for (const auto& [text, relation] : corner.constraints) {
            constraints.emplace_back(systems.read(text), relation);
        }
        CHECK_MESSAGE(decide<Procedure>(systems.ring, constraints).answer == corner.answer, std::string{corner.name});
    }
}

TEST_CASE_TEMPLATE("planted solutions are never lost", Procedure, McsatModule, CoveringModule) {
    Systems systems;
    int solved = 0;
    for (int round = 0; round < 150; ++round) {
        const std::vector<Constraint> constraints = systems.planted(2 + round % 2);
        const Answer answer = decide<Procedure>(systems.ring, constraints).answer;
        CHECK_MESSAGE(answer != Answer::unsat, describe(constraints));
        solved += answer == Answer::sat ? 1 : 0;
    }
    CHECK(solved >= 148);
}

TEST_CASE_FIXTURE(Systems, "the two procedures agree, and each confirms the other's cores") {
    int refuted = 0;
    for (int round = 0; round < 300; ++round) {
        const std::vector<Constraint> constraints = system(2 + round % 3);
        INFO(describe(constraints));
        const Outcome first = decide<McsatModule>(ring, constraints);
        const Outcome second = decide<CoveringModule>(ring, constraints);
        if (first.answer != Answer::unknown && second.answer != Answer::unknown) {
            REQUIRE(first.answer == second.answer);
        }
        if (first.answer == Answer::unsat && second.answer == Answer::unsat) {
            ++refuted;
            CHECK(decide<CoveringModule>(ring, first.core).answer == Answer::unsat);
            CHECK(decide<McsatModule>(ring, second.core).answer == Answer::unsat);
        }
    }
    CHECK(refuted > 60);
}

TEST_CASE_TEMPLATE("answers hold through adds, removes and small budgets", Procedure, McsatModule, CoveringModule) {
    Systems systems;
    Procedure module{systems.ring};
    std::vector<ConstraintId> ids;
    for (int round = 0; round < 200; ++round) {
        ids.push_back(module.add({systems.polynomial(2), systems.relation()}));
        std::vector<Constraint> present;
        present.reserve(ids.size());
        for (const ConstraintId id : ids) {
            present.push_back(module.constraint(id));
        }
        CHECK(module.check(Budget{}, Effort::quick) == Answer::unknown);
        Answer answer = Answer::unknown;
        for (std::uint64_t steps = 5; answer == Answer::unknown && steps < 10'000'000; steps += 1 + steps / 16) {
            answer = module.check(Budget{steps});
        }
        REQUIRE_MESSAGE(answer == decide<CoveringModule>(systems.ring, present).answer, describe(present));
        while (!ids.empty() && systems.between(0, answer == Answer::unsat ? 0 : 6) == 0) {
            std::swap(ids[systems.random() % ids.size()], ids.back());
            module.remove(ids.back());
            ids.pop_back();
            answer = Answer::unknown;
        }
    }
}

TEST_CASE_TEMPLATE("a core leaves out what is beside the point", Procedure, McsatModule, CoveringModule) {
    Systems systems;
    const auto [x, y, z, w] = systems.variables;
    const std::vector<Constraint> needed{lt(x * x + y * y, 1), gt(x * y, 1)};
    const Outcome outcome =
        decide<Procedure>(systems.ring, {gt(z * w, 3), needed[0], gt(x + z, -100), needed[1], eq(w * w, 2)});
    CHECK(outcome.core == needed);
}

TEST_CASE_TEMPLATE("a degree out of reach gives unknown", Procedure, McsatModule, CoveringModule) {
    Systems systems;
    CHECK(decide<Procedure>(systems.ring, {eq(systems.read("x^1000000 + x^2"), 3)}).answer == Answer::unknown);
}

} // namespace nullsat::cell::test
