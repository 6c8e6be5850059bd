#include "module/src/methods/groebner/solving/block.hpp"
#include "tests/support/random_systems.hpp"
#include "tests/support/three_variables.hpp"

#include <nullsat/module/groebner_module.hpp>
#include <nullsat/module/strategy.hpp>

#include <doctest/doctest.h>

#include <algorithm>

using namespace nullsat;
using testing::ThreeVariables;

namespace {

using Constraints = std::vector<Constraint>;

Answer answer_to(Module& module, const Constraints& constraints, std::uint64_t steps = 20'000'000) {
    for (const Constraint& constraint : constraints) {
        module.add(constraint);
    }
    return module.check(Budget{steps});
}

std::vector<Variable> variables(Ring& ring, std::size_t count) {
    std::vector<Variable> made;
    while (made.size() < count) {
        made.push_back(ring.fresh_variable());
    }
    return made;
}

// Noonburg's network, which has about 3^n solutions and is symmetric in all variables.
Constraints network(const std::vector<Variable>& cells) {
    Polynomial squares;
    for (const Variable cell : cells) {
        squares += cell * cell;
    }
    Constraints equations;
    for (const Variable cell : cells) {
        equations.push_back(eq(10 * cell * (squares - cell * cell) + 10, 11 * cell));
    }
    return equations;
}

} // namespace

TEST_CASE_FIXTURE(ThreeVariables, "finitely many solutions decide the inequalities") {
    GroebnerModule module{ring, {.solve = true}};
    const Ids equations = add_all(module, {eq(x * x + y * y, 9), eq(x * y, 2)});
    add_all(module, {gt(x, y), gt(y, 0), gt(z * z, -1)});
    REQUIRE(module.check() == Answer::sat);
    CHECK(module.model()[x].to_string() == "root 4 of x^4-9*x^2+4");
    CHECK(module.model().value(x * y) == Real{2});

    const ConstraintId cut = module.add(lt(x * x * x, 24));
    REQUIRE(module.check() == Answer::unsat);
    const Ids& subset = module.infeasible_subset();
    CHECK(subset.size() == 5);
    CHECK(std::ranges::includes(subset, Ids{equations[0], equations[1], cut}));
    module.remove(cut);
    CHECK(module.check() == Answer::sat);

    GroebnerModule plain{ring};
    CHECK(answer_to(plain, {eq(x * x + y * y, 9), eq(x * y, 2)}) == Answer::unknown);
}

TEST_CASE_FIXTURE(ThreeVariables, "a block is the equations that fix their own variables") {
    const Constraints constraints{eq(z * y, x + ring.variable("w")), eq(x * x, 2), gt(x, y), eq(y * y * y, x),
                                  ne(z, 0)};
    const groebner::Block block{constraints};
    CHECK(block.positions == std::vector<std::size_t>{1, 3});
    CHECK(block.unknowns == std::vector{x.index(), y.index()});
    CHECK(block.strict_product == x - y);
}

TEST_CASE_FIXTURE(ThreeVariables, "a block refutes a system with infinitely many solutions") {
    GroebnerModule module{ring, {.solve = true}};
    const Variable w = ring.variable("w");
    CHECK(answer_to(module, {eq(z * w, x), gt(z, w), eq(x * x + y * y, 9), eq(x * y, 2), gt(x + y, 4)}) ==
          Answer::unsat);
    CHECK(module.infeasible_subset().size() == 3);
}

TEST_CASE_FIXTURE(ThreeVariables, "strict constraints take away a curve of solutions") {
    GroebnerModule module{ring, {.real_rules = false, .solve = true}};
    CHECK(answer_to(module, {eq(z * (x * x + y * y - 9), 0), eq(z * (x * y - 2), 0), eq(z * z, z * x), gt(z, 3)}) ==
          Answer::unknown);
    module.add(ne(z, 0));
    CHECK(module.check() == Answer::unsat);
}

TEST_CASE_FIXTURE(ThreeVariables, "a slice of a curve gives a model") {
    GroebnerModule module{ring, {.solve = true}};
    CHECK(answer_to(module, {eq(x * x * x + y * y * y + z * z * z, 5), eq(x * x + 2 * y * y, 3 * z * z + 1), gt(x, 7),
                             lt(y, 0)}) == Answer::sat);
}

TEST_CASE("a symmetric system with 20,000 solutions has a symmetric one") {
    Ring ring;
    GroebnerModule module{ring, {.solve = true}};
    const std::vector<Variable> cells = variables(ring, 9);
    REQUIRE(answer_to(module, network(cells), 2'000'000) == Answer::sat);
    CHECK(module.model()[cells[4]].to_string() == "root 1 of 80*x^3-11*x+10");
}

TEST_CASE_FIXTURE(ThreeVariables, "a small system is solved at the end of a long chain of linear equations") {
    GroebnerModule module{ring, {.solve = true}};
    Constraints constraints{eq(x * x + y * y, 9)};
    Polynomial last = y;
    for (const Variable link : variables(ring, 300)) {
        constraints.push_back(eq(link, last + 1));
        last = link;
    }
    constraints.push_back(eq(x * (last - 300), 2));
    REQUIRE(answer_to(module, constraints) == Answer::sat);
    module.add(gt(x + last, 304));
    REQUIRE(module.check() == Answer::unsat);
    CHECK(module.infeasible_subset().size() == 303);
}

TEST_CASE("an integer takes only a whole solution") {
    Ring ring;
    const Variable n = ring.fresh_integer_variable();
    const Variable x = ring.fresh_variable();
    GroebnerModule module{ring, {.solve = true}};
    REQUIRE(answer_to(module, {eq((2 * n - 1) * (n - 17) * (n * n - 3), 0), eq(x * x, n)}) == Answer::sat);
    CHECK(module.model()[n] == Real{17});
}

TEST_CASE("solving agrees with coverings, in short turns and as constraints come and go") {
    std::map<Answer, int> answers;
    for (unsigned seed = 0; seed < 150; ++seed) {
        CAPTURE(seed);
        testing::RandomSystems random{seed, 2 + seed % 2};
        GroebnerModule module{random.ring, {.eliminate = seed % 3 == 0, .solve = true}};
        for (std::size_t count = random.point.size() - (seed % 5 == 1 ? 1 : 0); count > 0; --count) {
            module.add(eq(random.polynomial() + random.variable() * random.variable(), 0));
        }
        for (const Relation relation : {Relation::gt, Relation::le, Relation::ne}) {
            const ConstraintId id = module.add({random.polynomial(), relation});
            Answer answer = Answer::unknown;
            for (std::uint64_t turn = 100; answer == Answer::unknown && turn < 300'000; turn += turn / 2) {
                answer = module.check(Budget{turn});
            }
            ++answers[answer];
            if (answer == Answer::unsat) {
                const std::unique_ptr<Module> oracle = make_module(random.ring, "covering");
                for (const ConstraintId member : module.infeasible_subset()) {
                    oracle->add(module.constraint(member));
                }
                CHECK(oracle->check(Budget{5'000'000}) == Answer::unsat);
                module.remove(id);
            }
        }
    }
    CHECK(answers[Answer::sat] > 150);
    CHECK(answers[Answer::unsat] > 80);
    CHECK(answers[Answer::unknown] < 30);
}
