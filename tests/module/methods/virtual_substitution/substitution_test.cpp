#include "module/src/methods/virtual_substitution/substitution_module.hpp"

#include "core/src/real/roots.hpp"
#include "module/src/methods/virtual_substitution/candidate.hpp"
#include "tests/support/fourier_motzkin.hpp"
#include "tests/support/planted.hpp"

#include <doctest/doctest.h>

namespace nullsat::substitution {
namespace {

Answer decide(Ring& ring, const std::vector<Constraint>& constraints) {
    SubstitutionModule module{ring};
    for (const Constraint& constraint : constraints) {
        module.add(constraint);
    }
    return module.check(Budget{2'000'000});
}

std::vector<Constraint> core_of(const Module& module) {
    std::vector<Constraint> core;
    for (const ConstraintId id : module.infeasible_subset()) {
        core.push_back(module.constraint(id));
    }
    return core;
}

bool holds_at(const Formula& formula, const Model& point) {
    const auto holds = [&](const Formula& part) { return holds_at(part, point); };
    switch (formula.kind()) {
    case Formula::Kind::atom:
        return formula.atom().holds(point);
    case Formula::Kind::all:
        return std::all_of(formula.parts().begin(), formula.parts().end(), holds);
    default:
        return std::any_of(formula.parts().begin(), formula.parts().end(), holds);
    }
}

/// Whether some value of variable 0 satisfies all, found by trying each root and a point on each side of it.
bool solvable_along(const std::vector<Constraint>& constraints, Model point) {
    Budget budget;
    std::vector<Real> roots;
    for (const Constraint& constraint : constraints) {
        const std::vector<Real> own = real::sign_chart(constraint.polynomial(), 0, point, budget).roots;
        roots.insert(roots.end(), own.begin(), own.end());
    }
    std::sort(roots.begin(), roots.end());
    roots.erase(std::unique(roots.begin(), roots.end()), roots.end());
    std::vector<Real> samples = roots;
    for (std::size_t gap = 0; gap <= roots.size(); ++gap) {
        samples.emplace_back(real::sample_between(gap == 0 ? nullptr : &roots[gap - 1],
                                                  gap == roots.size() ? nullptr : &roots[gap], budget));
    }
    return std::any_of(samples.begin(), samples.end(), [&](const Real& sample) {
        point.set(0, sample);
        return std::all_of(constraints.begin(), constraints.end(), [&](auto& one) { return one.holds(point); });
    });
}

} // namespace

TEST_CASE("some test candidate passes exactly where a value exists") {
    int solvable = 0;
    for (std::uint64_t seed = 0; seed < 1500; ++seed) {
        Ring ring;
        testing::Planted random{ring, 2, seed};
        const Polynomial x = random.variables()[0];
        const Polynomial y = random.variables()[1];
        // Coefficients this small often vanish, and roots often coincide.
        const auto coefficient = [&] { return Polynomial{random.between(-1, 1)} * y + random.between(-2, 2); };
        std::vector<Constraint> constraints;
        while (constraints.size() < 3) {
            Polynomial p = random.between(0, 2) == 0 ? Polynomial{} : coefficient() * x;
            p = (p + coefficient()) * x;
            p += coefficient();
            if (p.degree(0) > 0) {
                constraints.emplace_back(p, static_cast<Relation>(random.between(1, 6)));
            }
        }
        Budget budget;
        const Axis axis{0, seed % 2 == 0};
        std::vector<Candidate> tests{Candidate{}};
        for (const Constraint& constraint : constraints) {
            const std::vector<Candidate> own = candidates(constraint, axis, budget);
            tests.insert(tests.end(), own.begin(), own.end());
        }
        Formula eliminated = Formula::constant(false);
        for (const Candidate& test : tests) {
            Formula passes = test.guard;
            for (const Constraint& constraint : constraints) {
                passes = passes & substitute(constraint, axis, test, budget);
            }
            eliminated = eliminated | passes;
        }
        for (int value = -2; value <= 2; ++value) {
            Model point;
            point.set(1, value);
            CAPTURE(seed);
            REQUIRE(holds_at(eliminated, point) == solvable_along(constraints, point));
            solvable += holds_at(eliminated, point) ? 1 : 0;
        }
    }
    CHECK(solvable > 1500);
    CHECK(solvable < 6000);
}

TEST_CASE("virtual substitution decides the hard corners") {
    Ring ring;
    const Variable x = ring.variable("x");
    const Variable y = ring.variable("y");
    const Variable z = ring.variable("z");
    const Polynomial circle = x * x + y * y - 1;
    CHECK(decide(ring, {eq(circle, 0), eq(x, y)}) == Answer::sat);
    CHECK(decide(ring, {le(circle, 0), ge(x * y, Rational{1, 2})}) == Answer::sat);
    CHECK(decide(ring, {le(circle, 0), gt(x * y, Rational{1, 2})}) == Answer::unsat);
    CHECK(decide(ring, {eq(x * y + z, 0), eq(y * y + z * z, 0), gt(x, 5)}) == Answer::sat);
    CHECK(decide(ring, {eq(y * x * x + z * x + 1, 0), lt(z * z, 4 * y)}) == Answer::unsat);
    CHECK(decide(ring, {eq(pow(x, 5) - x - 1, 0), eq(y * y, x)}) == Answer::sat);
    CHECK(decide(ring, {lt(pow(x - y, 4) * pow(z - 1, 3), 0), ge(z, 1)}) == Answer::unsat);
    CHECK(decide(ring, {eq(0, 1)}) == Answer::unsat);
    CHECK(decide(ring, {eq(pow(x, 3) + pow(y, 3) + x * y, 7)}) == Answer::unknown);
}

TEST_CASE("an infeasible subset leaves out what had no part in the failure") {
    Ring ring;
    const Variable x = ring.variable("x");
    const Variable y = ring.variable("y");
    SubstitutionModule module{ring};
    // Without backjumping, these disjunctions would make 2^30 branches.
    for (int index = 0; index < 30; ++index) {
        module.add(gt(ring.fresh_variable() * ring.fresh_variable(), 0));
    }
    module.add(lt(x, 100));
    const std::vector core{module.add(lt(x * x + y * y, 1)), module.add(gt(x * y, 1))};
    CHECK(module.check(Budget{}, Effort::quick) == Answer::unknown);
    REQUIRE(module.check(Budget{1'000'000}) == Answer::unsat);
    CHECK(module.infeasible_subset() == core);
    module.remove(core.front());
    CHECK(module.check() == Answer::sat);
}

TEST_CASE("on linear systems, answers and subsets agree with Fourier-Motzkin elimination") {
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        Ring ring;
        testing::Planted random{ring, 3, seed};
        SubstitutionModule module{ring};
        for (int count = 0; count < 7; ++count) {
            module.add(random.any(1));
        }
        CAPTURE(seed);
        const Answer answer = module.check();
        REQUIRE(answer != Answer::unknown);
        if (answer == Answer::unsat) {
            REQUIRE_FALSE(testing::linearly_feasible(core_of(module)));
        }
    }
}

TEST_CASE("planted solutions survive, and no infeasible subset holds at the planted point") {
    int decided = 0;
    constexpr int rounds = 600;
    for (std::uint64_t seed = 0; seed < rounds; ++seed) {
        Ring ring;
        testing::Planted random{ring, 4, seed};
        SubstitutionModule module{ring};
        for (int count = 0; count < 6; ++count) {
            module.add(random.satisfied(2));
        }
        CAPTURE(seed);
        const Answer answer = module.check(Budget{300'000});
        REQUIRE(answer != Answer::unsat);
        decided += answer == Answer::sat ? 1 : 0;
        module.add(random.any(2));
        module.add(random.any(2));
        if (module.check(Budget{300'000}) == Answer::unsat) {
            const std::vector<Constraint> core = core_of(module);
            REQUIRE_FALSE(std::all_of(core.begin(), core.end(), [&](auto& one) { return one.holds(random.point()); }));
            REQUIRE(decide(ring, core) != Answer::sat);
        }
    }
    CHECK(decided > rounds * 9 / 10);
}

TEST_CASE("a search that is paused again and again ends as one that is not") {
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        Ring ring;
        testing::Planted random{ring, 3, seed};
        SubstitutionModule paused{ring};
        std::vector<Constraint> constraints;
        for (int count = 0; count < 6; ++count) {
            paused.add(constraints.emplace_back(random.any(2)));
        }
        const Answer expected = decide(ring, constraints);
        Answer answer = Answer::unknown;
        for (std::uint64_t steps = 1; answer != expected && steps < 2'000'000; steps += 1 + steps / 8) {
            answer = paused.check(Budget{steps});
        }
        CAPTURE(seed);
        REQUIRE(answer == expected);
    }
}

} // namespace nullsat::substitution
