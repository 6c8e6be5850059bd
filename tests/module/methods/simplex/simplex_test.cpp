#include "module/src/methods/simplex/simplex_module.hpp"
#include "tests/support/fourier_motzkin.hpp"
#include "tests/support/planted.hpp"

#include <doctest/doctest.h>

#include <ostream>
#include <random>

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

TEST_CASE("chains and many disequalities take steps in proportion to their number") {
    constexpr int count = 5000;
    Ring ring;
    std::vector<Variable> x;
    for (int index = 0; index <= count; ++index) {
        x.push_back(ring.fresh_variable());
    }
    const auto is_solved_quickly = [&](const auto& constraint_at) {
        SimplexModule module{ring};
        for (int index = 0; index < count; ++index) {
            module.add(constraint_at(index));
        }
        return module.check(Budget{std::uint64_t{200} * count}) == Answer::sat;
    };
    CHECK(is_solved_quickly([&](int i) { return lt(x[i], x[i + 1]); }));
    CHECK(is_solved_quickly([&](int i) { return ne(x[i], 0); }));
    CHECK(is_solved_quickly([&](int i) { return ne(x[0], i); }));
    CHECK(is_solved_quickly([&](int i) { return ne(x[i % 70], x[70 + i / 70]); }));
}

TEST_CASE("a cycle in random order does not fill the tableau, and the module goes on after it") {
    constexpr std::size_t count = 6000;
    Ring ring;
    std::vector<Variable> x;
    std::generate_n(std::back_inserter(x), count, [&] { return ring.fresh_variable(); });
    std::vector<Constraint> links;
    for (std::size_t i = 0; i < count; ++i) {
        links.push_back(lt(x[i], x[(i + 1) % count]));
    }
    std::shuffle(links.begin(), links.end(), std::mt19937{1});
    SimplexModule module{ring};
    std::vector<ConstraintId> ids;
    std::ranges::transform(links, std::back_inserter(ids), [&](const Constraint& link) { return module.add(link); });
    const auto check_in_pieces = [&] {
        Answer answer = Answer::unknown;
        for (int piece = 0; piece < 30 && answer == Answer::unknown; ++piece) {
            answer = module.check(Budget{30 * count});
        }
        return answer;
    };
    for (std::size_t i = 0; i < 3; ++i) {
        REQUIRE(check_in_pieces() == Answer::unsat);
        CHECK(module.infeasible_subset().size() == count);
        module.remove(ids[i]);
        REQUIRE(check_in_pieces() == Answer::sat);
        CHECK(std::ranges::count_if(links, [&](const Constraint& link) { return link.holds(module.model()); }) ==
              count - 1);
        module.add(links[i]);
    }
}

TEST_CASE("a check costs what has moved since the last model") {
    Ring ring;
    SimplexModule module{ring};
    for (int i = 0; i < 2000; ++i) {
        module.add(lt(ring.fresh_variable(), ring.fresh_variable()));
    }
    REQUIRE(module.check() == Answer::sat);
    const Constraint far = gt(ring.at(7) + ring.at(8), 100);
    module.add(far);
    CHECK(module.check(Budget{300}) == Answer::sat);
    CHECK(far.holds(module.model()));

    // The last value of δ is too large for this one.
    const Variable x = ring.fresh_variable();
    module.add(gt(x, 0));
    module.add(lt(1000 * x, 1));
    CHECK(module.check() == Answer::sat);
}

TEST_CASE("many disequalities agree with Fourier-Motzkin elimination") {
    std::map<Answer, int> answers;
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        Ring ring;
        testing::Planted random{ring, 3, seed};
        const auto& x = random.variables();
        std::vector<Constraint> weak;
        SimplexModule module{ring};
        const auto form = [&] { return random.between(-1, 1) * x[0] + random.between(-1, 1) * x[1] + x[2]; };
        for (int count = 0; count < 4; ++count) {
            module.add(weak.emplace_back(form(), count % 2 == 0 ? Relation::ge : Relation::le));
        }
        // All are broken at the origin, and a convex set meets them together if it meets each alone.
        bool feasible = true;
        for (int count = 0; count < 20; ++count) {
            module.add(weak.emplace_back(form(), Relation::ne));
            feasible = feasible && linearly_feasible(weak);
            weak.pop_back();
        }
        REQUIRE(module.check() == (feasible ? Answer::sat : Answer::unsat));
        ++answers[module.check()];
    }
    CHECK(answers[Answer::sat] > 20);
    CHECK(answers[Answer::unsat] > 20);
}

TEST_CASE("bounds on one column can go in any order") {
    Ring ring;
    const Variable x = ring.variable("x");
    SimplexModule module{ring};
    std::vector<ConstraintId> bounds;
    bounds.reserve(100);
    for (int index = 0; index < 100; ++index) {
        bounds.push_back(module.add(ge(x, index * 37 % 100)));
    }
    module.add(lt(x, 50));
    REQUIRE(module.check() == Answer::unsat);
    for (int index = 0; index < 100; ++index) {
        if (index * 37 % 100 > 50) {
            module.remove(bounds[index]);
        }
    }
    REQUIRE(module.check() == Answer::unsat);
    REQUIRE(module.infeasible_subset().front() == bounds[50]);
    module.remove(bounds[50]);
    CHECK(module.check() == Answer::sat);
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
