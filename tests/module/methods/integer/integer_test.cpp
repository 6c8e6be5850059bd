#include "module/src/methods/integer/divisibility.hpp"
#include "module/src/methods/simplex/lattice.hpp"
#include "tests/support/integer_boxes.hpp"

#include <nullsat/module.hpp>

#include <doctest/doctest.h>

using namespace nullsat;
using testing::IntegerBox;

namespace {

template <class Ids> std::vector<Constraint> facts_of(const Module& module, const Ids& ids) {
    std::vector<Constraint> facts;
    std::ranges::transform(ids, std::back_inserter(facts), [&](ConstraintId id) { return module.constraint(id); });
    return facts;
}

Answer decide(Ring& ring, const std::vector<Constraint>& facts) {
    const auto module = make_module(ring);
    for (const Constraint& fact : facts) {
        module->add(fact);
    }
    return module->check(Budget{20'000'000});
}

} // namespace

TEST_CASE("adding and removing constraints on integers agrees with brute force") {
    int refuted = 0;
    for (unsigned seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        IntegerBox box{seed};
        const auto module = make_module(box.ring, seed % 3 == 0 ? "integer" : "default");
        for (const Constraint& wall : box.walls) {
            module->add(wall);
        }
        std::vector<ConstraintId> added;
        for (int round = 0; round < 8; ++round) {
            added.push_back(module->add(box.constraint(seed % 2 == 0 ? 1 : 2)));
            Answer answer = Answer::unknown;
            for (std::uint64_t steps = 100; answer == Answer::unknown && steps < 100'000'000; steps *= 3) {
                answer = module->check(Budget{steps});
            }
            if (answer == Answer::sat) {
                REQUIRE(box.is_solution(facts_of(*module, module->constraints()), module->model()));
                continue;
            }
            REQUIRE(answer == Answer::unsat);
            REQUIRE_FALSE(box.is_solvable(facts_of(*module, module->infeasible_subset())));
            ++refuted;
            const auto gone = added.begin() + box.between(0, static_cast<int>(added.size()) - 1);
            module->remove(*gone);
            added.erase(gone);
        }
    }
    CHECK(refuted > 100);
}

TEST_CASE("unbounded problems that splitting on variables would never end") {
    Ring ring;
    const Variable x = ring.integer_variable("x");
    const Variable y = ring.integer_variable("y");
    const Variable z = ring.integer_variable("z");
    CHECK(decide(ring, {eq(x, 2 * y), eq(x, 2 * z + 1)}) == Answer::unsat);
    CHECK(decide(ring, {ge(3 * x - 3 * y, 1), le(3 * x - 3 * y, 2)}) == Answer::unsat);
    CHECK(decide(ring, {eq(x * x, 3 * y + 2)}) == Answer::unsat);
    CHECK(decide(ring, {eq(x * (x + 1), 2 * y + 1)}) == Answer::unsat);
    CHECK(decide(ring, {eq(x * y, x * z + 1), gt(x, 1)}) == Answer::unsat);
    CHECK(decide(ring, {eq(1009 * x + 1013 * y + 1019 * z, 1), gt(x, 5000)}) == Answer::sat);
    CHECK(decide(ring, {eq(2 * x, 2 * ring.variable("r") + 1)}) == Answer::sat);
}

TEST_CASE("divisibility lemmas hold at every point") {
    int lemmas = 0;
    for (unsigned seed = 0; seed < 150; ++seed) {
        IntegerBox box{seed};
        const std::vector<Constraint> facts{box.constraint(2).with(Relation::eq), box.constraint(2).with(Relation::eq),
                                            lt(box.variables[0], box.variables[1]), lt(box.variables[2], 4)};
        Budget budget;
        for (const integer::Divisibility& found : integer::find_divisibilities(facts, budget)) {
            Lemma denial = found.lemma();
            std::ranges::transform(denial, denial.begin(), std::logical_not{});
            CAPTURE(seed);
            REQUIRE_FALSE(box.is_solvable(denial));
            ++lemmas;
        }
    }
    CHECK(lemmas > 20);
}

TEST_CASE("a lattice gives the stride of a column, or a reason why no point is left") {
    Budget budget;
    linear::Lattice lattice{3};
    REQUIRE_FALSE(lattice.add({{0, 6}, {1, 10}, {2, 15}}, 1, budget));
    CHECK(lattice.in_parameters({{0, 1}}, budget).stride() == 5);
    CHECK(lattice.in_parameters({{1, 1}}, budget).stride() == 3);
    CHECK(lattice.in_parameters({{2, 1}}, budget).stride() == 2);
    CHECK(lattice.add({{2, 1}}, 4, budget));
}

TEST_CASE("a host that follows the lemmas reaches a whole point, and each lemma is valid") {
    int splits = 0;
    for (unsigned seed = 0; seed < 200; ++seed) {
        CAPTURE(seed);
        IntegerBox box{seed};
        std::vector<Constraint> facts = box.walls;
        facts.insert(facts.end(), {box.constraint(1), box.constraint(2), box.constraint(2)});
        if (!box.is_solvable(facts)) {
            continue;
        }
        const auto module = make_module(box.ring);
        Literal variables = 0;
        Host host{*module, [&] { return ++variables; }};
        for (const Constraint& fact : facts) {
            host.bind(++variables, fact);
            host.assign(variables);
        }
        for (int round = 0; round < 50 && host.check({}, Effort::refining) == Answer::unknown; ++round) {
            for (const Clause& lemma : host.take_lemmas()) {
                const auto open = std::ranges::find_if(lemma, [&](Literal literal) {
                    std::vector<Constraint> more = facts;
                    more.push_back(host.constraint(literal));
                    return box.is_solvable(more);
                });
                REQUIRE(open != lemma.end());
                facts.push_back(host.constraint(*open));
                host.assign(*open);
                ++splits;
            }
        }
        REQUIRE(host.check({}, Effort::refining) == Answer::sat);
        CHECK(box.is_solution(facts, host.guess()));
    }
    CHECK(splits > 20);
}

TEST_CASE("bounds are the tightest present, and rounded for an integer") {
    Ring ring;
    const Variable n = ring.integer_variable("n");
    const Variable r = ring.variable("r");
    const auto module = make_module(ring);
    module->add(ge(n, -5));
    module->add(le(n + r, 0));
    module->add(le(r, 1));
    const ConstraintId above = module->add(gt(2 * n, 3));
    const ConstraintId strict = module->add(gt(1 - r, 0));
    CHECK((find_bounds(*module, n).lower->value == 2 && find_bounds(*module, n).lower->reason == above));
    CHECK_FALSE(find_bounds(*module, n).lower->is_strict);
    CHECK_FALSE(find_bounds(*module, n).upper);
    CHECK((find_bounds(*module, r).upper->is_strict && find_bounds(*module, r).upper->reason == strict));
    module->remove(above);
    CHECK(find_bounds(*module, n).lower->value == -5);
    Ring other;
    CHECK_THROWS_AS(find_bounds(*module, other.variable("n")), UsageError);
}
