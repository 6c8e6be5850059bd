#include "module/src/linear/simplex_module.hpp"
#include "tests/support/fourier_motzkin.hpp"
#include "tests/support/planted.hpp"

#include <doctest/doctest.h>

#include <ostream>

using namespace nullsat;
using linear::SimplexModule;
using testing::linearly_feasible;

namespace {

std::vector<Constraint> constraints_of(const Module& module, const std::vector<ConstraintId>& ids) {
    std::vector<Constraint> found;
    found.reserve(ids.size());
    for (const ConstraintId id : ids) {
        found.push_back(module.constraint(id));
    }
    return found;
}

} // namespace

TEST_CASE("answers, cores and propagations agree with Fourier-Motzkin elimination") {
    int propagations = 0;
    int conflicts = 0;
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        Ring ring;
        testing::Planted random{ring, 3, seed};
        SimplexModule module{ring};
        std::vector<Constraint> atoms;
        for (int count = 0; count < 20; ++count) {
            module.inform(atoms.emplace_back(random.any(1)));
        }
        for (int step = 0; step < 40; ++step) {
            const Constraint& atom = atoms[random.position_in(atoms)];
            module.add(random.between(0, 1) == 0 ? atom : !atom);
            module.check(Budget{static_cast<std::uint64_t>(random.between(1, 300))}, Effort::quick);
            for (const Propagation& propagation : module.take_propagations()) {
                std::vector<Constraint> denial = constraints_of(module, propagation.reasons);
                denial.push_back(!propagation.implied);
                REQUIRE_FALSE(linearly_feasible(denial));
                ++propagations;
            }
            const Answer answer = module.check();
            REQUIRE(answer != Answer::unknown);
            if (answer == Answer::unsat) {
                REQUIRE_FALSE(linearly_feasible(constraints_of(module, module.infeasible_subset())));
                ++conflicts;
            }
            while (module.size() > (answer == Answer::unsat ? 4U : 6U)) {
                module.remove(module.constraints()[random.position_in(module.constraints())]);
            }
        }
    }
    CHECK(propagations > 100);
    CHECK(conflicts > 100);
}

TEST_CASE("planted nonlinear solutions survive every cut and lemma") {
    int lemmas = 0;
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        Ring ring;
        testing::Planted random{ring, 3, seed};
        SimplexModule module{ring};
        for (int count = 0; count < 8; ++count) {
            module.add(random.satisfied(random.between(1, 4)));
            REQUIRE(module.check(Budget{}, Effort::refining) != Answer::unsat);
            for (const Lemma& lemma : module.take_lemmas()) {
                Model point;
                for (int sample = 0; sample < 10; ++sample) {
                    for (const Variable variable : random.variables()) {
                        point.set(variable, Rational{random.between(-6, 6), 2});
                    }
                    REQUIRE(std::any_of(lemma.begin(), lemma.end(), [&](auto& part) { return part.holds(point); }));
                }
                ++lemmas;
            }
        }
    }
    CHECK(lemmas > 200);
}

TEST_CASE("cuts refute products of bounded factors") {
    Ring ring;
    const Variable x = ring.variable("x");
    const Variable y = ring.variable("y");
    SimplexModule module{ring};
    const ConstraintId positive_x = module.add(gt(x, 0));
    const ConstraintId positive_y = module.add(gt(y, 0));
    module.add(lt(x + y, 100));
    const ConstraintId product = module.add(le(x * y, 0));
    REQUIRE(module.check() == Answer::unsat);
    CHECK(module.infeasible_subset() == std::vector{positive_x, positive_y, product});
    module.remove(product);
    module.add(eq(x, 3));
    module.add(eq(x * y, 12));
    REQUIRE(module.check() == Answer::sat);
    CHECK(module.model()[y] == 4);
}

TEST_CASE("a long run of distinct constraints stays right across garbage collection") {
    Ring ring;
    const Variable x = ring.variable("x");
    const Variable y = ring.variable("y");
    SimplexModule module{ring};
    module.add(ge(x, 1));
    module.add(ge(y, 1));
    for (int round = 1; round < 10000; ++round) {
        const ConstraintId id = module.add(le(x + round * y, round + round % 2));
        REQUIRE(module.check() == (round % 2 == 1 ? Answer::sat : Answer::unsat));
        module.remove(id);
    }
}
