#include "module/src/portfolio/portfolio.hpp"
#include "solver/src/sat/cadical.hpp"
#include "tests/support/fourier_motzkin.hpp"
#include "tests/support/planted.hpp"

#include <doctest/doctest.h>

#include <ostream>

using namespace nullsat;
using portfolio::Portfolio;
using Kind = sat::Circuit::Kind;

namespace {

template <class Leaf> bool evaluate(const sat::Circuit& circuit, Literal literal, const Leaf& leaf) {
    const std::span<const Literal> children = circuit.children(literal);
    const auto child = [&](Literal one) { return evaluate(circuit, one, leaf); };
    bool value = true;
    if (circuit.kind(literal) == Kind::atom || circuit.kind(literal) == Kind::input) {
        value = leaf(std::abs(literal));
    } else if (circuit.kind(literal) == Kind::choice) {
        value = child(children[child(children[0]) ? 1 : 2]);
    } else {
        value = std::all_of(children.begin(), children.end(), child);
    }
    return value == (literal > 0);
}

// Random formulas over a few fixed leaves, which enumeration can decide.
class Formulas {
public:
    Formulas(Ring& ring, sat::Circuit& circuit, std::uint64_t seed) : random{ring, 2, seed}, circuit_{circuit} {
        circuit.input();
        while (circuit.size() < leaves_end) {
            circuit.atom(random.any(1));
        }
    }

    Literal draw(int depth) {
        const int sign = random.between(0, 1) == 0 ? 1 : -1;
        const int shape = depth == 0 ? 0 : random.between(0, 3);
        if (shape == 0) {
            return sign * random.between(random.between(0, 9) == 0 ? 1 : 2, leaves_end - 1);
        }
        const Clause parts{draw(depth - 1), draw(depth - 1), draw(depth - 1)};
        return sign * (shape == 1 ? circuit_.choice(parts[0], parts[1], parts[2]) : circuit_.conjunction(parts));
    }

    template <class Leaf> [[nodiscard]] bool all_hold(const Clause& literals, const Leaf& leaf) const {
        return std::all_of(literals.begin(), literals.end(),
                           [&](Literal one) { return evaluate(circuit_, one, leaf); });
    }

    [[nodiscard]] bool satisfiable(Clause required, const Clause& assumed) const {
        required.insert(required.end(), assumed.begin(), assumed.end());
        for (unsigned bits = 0; bits < 1U << leaves_end; bits += 4) {
            const auto leaf = [&](Literal node) { return (bits >> node & 1U) != 0; };
            std::vector<Constraint> constraints;
            for (Literal node = 3; node < leaves_end; ++node) {
                constraints.push_back(circuit_.constraint(leaf(node) ? node : -node));
            }
            if (all_hold(required, leaf) && testing::linearly_feasible(constraints)) {
                return true;
            }
        }
        return false;
    }

    testing::Planted random;

private:
    static constexpr Literal leaves_end = 8;
    sat::Circuit& circuit_;
};

void check_once(Portfolio& solver, Formulas& formulas, Clause required) {
    const Clause assumed{formulas.draw(1), formulas.draw(0), formulas.draw(0)};
    Budget budget;
    const bool expected = formulas.satisfiable(required, assumed);
    REQUIRE(solver.check(assumed, budget) == (expected ? Answer::sat : Answer::unsat));
    if (expected) {
        required.insert(required.end(), assumed.begin(), assumed.end());
        REQUIRE(formulas.all_hold(required, [&](Literal node) {
            return node == 2 ? solver.value(node) : solver.circuit().constraint(node).holds(solver.model());
        }));
        return;
    }
    REQUIRE(solver.shrink_core({}, budget));
    REQUIRE_FALSE(formulas.satisfiable(required, solver.core()));
    for (const Literal member : solver.core()) {
        Clause rest = solver.core();
        std::erase(rest, member);
        REQUIRE(formulas.satisfiable(required, rest));
    }
}

} // namespace

TEST_CASE("each complete engine agrees with enumeration under push, pop and assumptions") {
    for (const char* engines : {"auto", "cdcl", "mcsat", "cases"}) {
        for (std::uint64_t seed = 0; seed < 12; ++seed) {
            Ring ring;
            Portfolio solver{ring, sat::make_cadical};
            solver.configure({"default", engines, seed});
            Formulas formulas{ring, solver.circuit(), seed};
            Clause required;
            for (int step = 0; step < 12; ++step) {
                if (required.size() > 2 || (!required.empty() && formulas.random.between(0, 2) == 0)) {
                    solver.pop();
                    required.pop_back();
                } else {
                    solver.push();
                    solver.require(required.emplace_back(formulas.draw(formulas.random.between(0, 2))));
                }
                check_once(solver, formulas, required);
            }
        }
    }
}

TEST_CASE("a core is minimal only if it is so under the whole background") {
    Ring ring;
    Portfolio solver{ring, sat::make_cadical};
    const Literal p = solver.circuit().input();
    const Literal q = solver.circuit().input();
    const Clause background{-p, q, -q};
    Budget budget;
    REQUIRE(solver.check(Clause{p, -p, q, -q}, budget) == Answer::unsat);
    CHECK(solver.shrink_core(background, budget));
    CHECK(solver.core() == Clause{-q, q});
}

TEST_CASE("bad settings change nothing") {
    Ring ring;
    Portfolio solver{ring, sat::make_cadical};
    solver.require(solver.circuit().atom(lt(ring.variable("x") * ring.variable("x"), 0)));
    CHECK_THROWS_AS(solver.configure({"nothing", "auto", 0}), InputError);
    CHECK_THROWS_AS(solver.configure({"default", "cdcl,", 0}), InputError);
    Budget budget;
    CHECK(solver.check({}, budget) == Answer::unsat);
}

TEST_CASE("an easy check on many clauses costs about as many steps as on few") {
    const auto steps_on = [](int clauses) {
        Ring ring;
        Portfolio solver{ring, sat::make_cadical};
        sat::Circuit& circuit = solver.circuit();
        for (int i = 0; i < clauses; ++i) {
            const Variable x = ring.fresh_variable();
            solver.require(circuit.disjunction({circuit.atom(lt(x, -1)), circuit.atom(gt(x, 1))}));
        }
        const auto check_with = [&](VariableIndex variable) {
            const Variable x = ring.at(variable);
            solver.push();
            solver.require(circuit.disjunction({circuit.atom(eq(x, 5)), circuit.atom(eq(x, -5))}));
            Budget budget;
            CHECK(solver.check({}, budget) == Answer::sat);
            solver.pop();
            return budget.spent();
        };
        std::uint64_t least = Budget::unlimited;
        for (VariableIndex variable = 0; variable < 10; ++variable) {
            least = std::min(least, check_with(variable));
        }
        return least;
    };
    CHECK(steps_on(3000) < 3 * steps_on(300));
}

TEST_CASE("retired activation literals agree with enumeration, through sweeps, pops and later use") {
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
        Ring ring;
        Portfolio solver{ring, sat::make_cadical};
        sat::Circuit& circuit = solver.circuit();
        Formulas formulas{ring, circuit, seed};
        const Literal lasting = circuit.input();
        const Literal guarded = formulas.draw(1);
        solver.require(circuit.disjunction({-lasting, guarded}));
        const auto check = [&](const Clause& assumed) {
            Budget budget;
            return solver.check(assumed, budget);
        };
        const auto answer_for = [&](const Clause& literals) {
            return formulas.satisfiable(literals, {}) ? Answer::sat : Answer::unsat;
        };
        const auto retire_many = [&](const Clause& background) {
            Clause retired;
            for (int query = 0; query < 120; ++query) {
                const Literal guard = retired.emplace_back(circuit.input());
                Clause wanted = background;
                solver.require(circuit.disjunction({-guard, wanted.emplace_back(formulas.draw(2))}));
                REQUIRE(check({guard}) == answer_for(wanted));
                solver.require(-guard);
            }
            return retired;
        };
        const Clause first = retire_many({});
        solver.push();
        // This switch satisfies an older formula, but only until the pop.
        solver.require(-lasting);
        const Literal scoped = formulas.draw(1);
        solver.require(scoped);
        retire_many({scoped});
        CHECK(check({first.front()}) == Answer::unsat);
        CHECK(check({lasting}) == Answer::unsat);
        solver.pop();
        CHECK(check({lasting, -guarded}) == Answer::unsat);
        CHECK(check({lasting}) == answer_for({guarded}));
        CHECK(check({circuit.disjunction(first)}) == Answer::unsat);
        REQUIRE(check({}) == Answer::sat);
        CHECK(std::ranges::none_of(first, [&](Literal guard) { return solver.value(guard); }));
        solver.require(first.back());
        CHECK(check({}) == Answer::unsat);
    }
}

TEST_CASE("a query costs no more steps for the retired ones before it") {
    Ring ring;
    Portfolio solver{ring, sat::make_cadical};
    sat::Circuit& circuit = solver.circuit();
    const Variable x = ring.variable("x");
    const Variable y = ring.variable("y");
    solver.require(circuit.disjunction({circuit.atom(eq(y, x + 1)), circuit.atom(eq(y, x - 1))}));
    int asked = 0;
    const auto steps_for = [&](int queries) {
        Budget budget;
        for (const int last = asked + queries; asked < last; ++asked) {
            const Literal guard = circuit.input();
            const Clause parts{circuit.atom(le(x, asked)), circuit.atom(ge(y, asked + 2 * (asked % 2)))};
            solver.require(circuit.disjunction({-guard, circuit.conjunction(parts)}));
            REQUIRE(solver.check(Clause{guard}, budget) == (asked % 2 == 0 ? Answer::sat : Answer::unsat));
            solver.require(-guard);
        }
        return budget.spent();
    };
    const std::uint64_t early = steps_for(200);
    steps_for(1000);
    CHECK(steps_for(200) < 2 * early);
}
