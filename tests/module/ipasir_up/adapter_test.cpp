#include "tests/support/random_clauses.hpp"
#include "tests/support/scripted_module.hpp"
#include "tests/support/tseitin.hpp"

#include <nullsat/module/ipasir_up.hpp>

#include <cadical.hpp>
#include <doctest/doctest.h>

#include <ostream>

using namespace nullsat;
using testing::ScriptedModule;

namespace {

using Adapter = IpasirUp<CaDiCaL::Solver, CaDiCaL::ExternalPropagator>;

struct Attached {
    explicit Attached(Module& module) : theory{sat, module, [this] { return ++variables; }} {}

    void add(const Clause& clause) {
        for (const Literal literal : clause) {
            sat.add(literal);
        }
        sat.add(0);
    }

    Literal atom(const Constraint& constraint) {
        theory.bind(++variables, constraint);
        return variables;
    }

    void load(const ClauseSet& set) {
        variables = static_cast<Literal>(set.atoms.size()) - 1;
        for (const Clause& clause : set.clauses) {
            add(clause);
        }
        for (Literal variable = 1; variable <= variables; ++variable) {
            sat.freeze(variable);
            if (set.is_atom(variable)) {
                theory.bind(variable, set.constraint(variable));
            }
        }
    }

    bool satisfies(const ClauseSet& set) {
        Solution solution{theory.host().model(), {false}};
        for (Literal variable = 1; variable_of(variable) < set.atoms.size(); ++variable) {
            solution.booleans.push_back(sat.val(variable) > 0);
        }
        return testing::satisfies(solution, set);
    }

    Literal variables = 0;
    CaDiCaL::Solver sat;
    Adapter theory;
};

} // namespace

TEST_CASE("linear clauses agree with enumeration, under small budgets and assumptions") {
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
        Ring ring;
        testing::Planted random{ring, 2, seed};
        const ClauseSet set = testing::random_clauses(random, 1);
        const auto module = make_module(ring, "simplex");
        Attached host{*module};
        host.load(set);
        for (const Literal assumed : {-random.between(1, 8), random.between(1, 8)}) {
            ClauseSet restricted = set;
            restricted.clauses.push_back({assumed});
            Answer answer = Answer::unknown;
            for (std::uint64_t steps = 250; answer == Answer::unknown && steps < 10'000'000; steps += steps / 4) {
                answer = host.theory.solve(Budget{steps}, Clause{assumed});
            }
            REQUIRE(answer == (testing::satisfiable_by_enumeration(restricted) ? Answer::sat : Answer::unsat));
            REQUIRE((answer == Answer::unsat || host.satisfies(restricted)));
        }
    }
}

TEST_CASE("clauses that hold at a point are never refuted") {
    int solved = 0;
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        Ring ring;
        testing::Planted random{ring, 2, seed};
        ClauseSet set = testing::random_clauses(random, 2);
        Solution planted{{}, std::vector<bool>(set.atoms.size())};
        planted.reals.set(0, random.between(-2, 2));
        std::erase_if(set.clauses, [&](const Clause& clause) {
            return !testing::satisfies(planted, {set.atoms, {clause}});
        });
        const auto module = make_module(ring);
        Attached host{*module};
        host.load(set);
        const Answer answer = host.theory.solve(Budget{1'000'000});
        REQUIRE(answer != Answer::unsat);
        REQUIRE((answer == Answer::unknown || host.satisfies(set)));
        solved += answer == Answer::sat ? 1 : 0;
    }
    CHECK(solved >= 30);
}

TEST_CASE("what the module cannot decide is unknown, and is tried again later") {
    Ring ring;
    bool able = false;
    ScriptedModule module{ring, [&](ScriptedModule&, Budget&) { return able ? Answer::sat : Answer::unknown; }};
    Attached host{module};
    const Literal zero = host.atom(eq(ring.variable("x"), 0));
    const Literal one = host.atom(eq(ring.variable("x"), 1));
    host.add({zero, one});
    CHECK(host.theory.solve() == Answer::unknown);
    REQUIRE(host.theory.solve(Budget{}, Clause{-zero, -one}) == Answer::unsat);
    CHECK(host.sat.failed(-zero));
    able = true;
    REQUIRE(host.theory.solve() == Answer::sat);
    CHECK(host.sat.val(zero) > 0);
}

TEST_CASE("an assignment that needs more steps gets them") {
    Ring ring;
    ScriptedModule module{ring, [](ScriptedModule&, Budget& budget) {
                              budget.charge(5'000'000);
                              return Answer::sat;
                          }};
    Attached host{module};
    host.add({host.atom(eq(ring.variable("x"), 0))});
    CHECK(host.theory.solve(Budget{100'000}) == Answer::unknown);
    CHECK(host.theory.solve() == Answer::sat);
}

TEST_CASE("a lemma's new atoms are bound and observed") {
    Ring ring;
    const Variable x = ring.variable("x");
    const Variable y = ring.variable("y");
    ScriptedModule module{ring, [&](ScriptedModule& self, Budget&) {
                              for (const ConstraintId a : self.constraints()) {
                                  for (const ConstraintId b : self.constraints()) {
                                      const Constraint& first = self.constraint(a);
                                      if (first.relation() == Relation::eq &&
                                          self.constraint(b) == first.with(Relation::gt)) {
                                          return self.conflict({a, b});
                                      }
                                  }
                              }
                              self.learn({ne(x * y, 0), eq(x, 0), eq(y, 0)});
                              return Answer::unknown;
                          }};
    Attached host{module};
    for (const Constraint& constraint : {eq(x * y, 0), gt(x, 0), gt(y, 0)}) {
        host.add({host.atom(constraint)});
    }
    CHECK(host.theory.solve() == Answer::unsat);
    CHECK(host.theory.host().find(eq(y, 0)) > 3);
}

TEST_CASE("an exception in a callback reaches the caller, and the solver goes on") {
    Ring ring;
    bool broken = true;
    ScriptedModule module{
        ring, [&](ScriptedModule&, Budget&) { return broken ? throw std::logic_error{"broken"} : Answer::sat; }};
    Attached host{module};
    host.add({host.atom(eq(ring.variable("x"), 0)), host.atom(eq(ring.variable("y"), 0))});
    CHECK_THROWS_AS(host.theory.solve(), std::logic_error);
    broken = false;
    CHECK(host.theory.solve(Budget{}, Clause{1, 2}) == Answer::sat);
}

TEST_CASE("a step limit stops a hard Boolean search") {
    Ring ring;
    const auto module = make_module(ring, "simplex");
    Attached host{*module};
    constexpr int holes = 13;
    host.variables = holes * (holes + 1);
    for (int pigeon = 0; pigeon <= holes; ++pigeon) {
        Clause somewhere;
        for (int hole = 1; hole <= holes; ++hole) {
            somewhere.push_back(pigeon * holes + hole);
            for (int other = 0; other < pigeon; ++other) {
                host.add({-somewhere.back(), -(other * holes + hole)});
            }
        }
        host.add(somewhere);
    }
    CHECK(host.theory.solve(Budget{20'000}) == Answer::unknown);
}

TEST_CASE("a solver that is in use, or a missing source of variables, is refused") {
    Ring ring;
    const auto module = make_module(ring, "simplex");
    CaDiCaL::Solver sat;
    CHECK_THROWS_AS(Adapter(sat, *module, {}), UsageError);
    sat.clause(1, 2);
    CHECK_THROWS_AS(Adapter(sat, *module, [] { return 3; }), UsageError);
}

namespace {

// Makes random calls through every channel that CaDiCaL has for one solve, and checks each answer by enumeration.
void call_at_random(Attached& host, testing::Planted& random, const ClauseSet& set) {
    const auto any = [&] { return random.between(1, 12) * (2 * random.between(0, 1) - 1); };
    const Clause pending(static_cast<std::size_t>(random.between(0, 1)), any());
    const Clause given(static_cast<std::size_t>(random.between(0, 1)), any());
    const Clause constraint = random.between(0, 1) == 0 ? Clause{} : Clause{any(), any()};
    ClauseSet asked = set;
    ClauseSet blamed = set;
    for (const Literal literal : pending) {
        host.sat.assume(literal);
    }
    if (!constraint.empty()) {
        std::ranges::for_each(constraint, [&](Literal literal) { host.sat.constrain(literal); });
        host.sat.constrain(0);
        asked.clauses.push_back(constraint);
    }
    const Answer answer = host.theory.solve(Budget{}, given);
    for (const Clause& literals : {pending, given}) {
        for (const Literal literal : literals) {
            asked.clauses.push_back({literal});
            if (answer == Answer::unsat && host.sat.failed(literal)) {
                blamed.clauses.push_back({literal});
            }
        }
    }
    if (answer == Answer::unsat && !constraint.empty() && host.sat.constraint_failed()) {
        blamed.clauses.push_back(constraint);
    }
    REQUIRE(answer != Answer::unknown);
    REQUIRE((answer == Answer::sat ? host.satisfies(asked) : !testing::satisfiable_by_enumeration(blamed)));
}

/// Refuses every model in which some variable is true.
struct Veto final : CaDiCaL::ExternalPropagator {
    explicit Veto(Literal variable) : refused{variable} {}
    void notify_assignment(const std::vector<int>& /*literals*/) override {}
    void notify_new_decision_level() override {}
    void notify_backtrack(std::size_t /*level*/) override {}
    bool cb_check_found_model(const std::vector<int>& model) override {
        clause = std::ranges::count(model, refused) > 0 ? Clause{0, -refused} : Clause{};
        return clause.empty();
    }
    bool cb_has_external_clause(bool& /*is_forgettable*/) override { return !clause.empty(); }
    int cb_add_external_clause_lit() override {
        const Literal literal = clause.back();
        clause.pop_back();
        return literal;
    }

    Literal refused;
    Clause clause;
};

Answer shrug(ScriptedModule& /*module*/, Budget& /*budget*/) {
    return Answer::unknown;
}

} // namespace

TEST_CASE("pending assumptions and constraints hold for one call, whoever answers") {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        Ring ring;
        testing::Planted random{ring, 2, seed};
        const ClauseSet set = testing::random_gates(random);
        const auto module = seed % 3 == 0 ? make_module(ring) : std::make_unique<ScriptedModule>(ring, shrug);
        Attached host{*module};
        host.theory.use_engines(SearchSettings{.engines = seed % 3 == 1 ? "mcsat" : "auto"});
        host.load(set);
        for (int call = 0; call < 5; ++call) {
            call_at_random(host, random, set);
        }
    }
}

TEST_CASE("an engine's model stands only if the other theory accepts it") {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        Ring ring;
        testing::Planted random{ring, 2, seed};
        ClauseSet set = testing::random_gates(random);
        ScriptedModule module{ring, shrug};
        Veto veto{random.between(1, 12)};
        Attached host{module};
        host.theory.connect(veto);
        host.theory.use_engines(SearchSettings{});
        host.load(set);
        set.clauses.push_back({-veto.refused});
        const Answer answer = host.theory.solve();
        REQUIRE(answer != Answer::unknown);
        REQUIRE((answer == Answer::sat ? host.satisfies(set) : !testing::satisfiable_by_enumeration(set)));
    }
}

TEST_CASE("the SAT solver's own solve never says SAT unchecked") {
    Ring ring;
    const Variable x = ring.variable("x");
    const auto module = make_module(ring);
    Attached checked{*module};
    checked.add({checked.atom(eq(x * x, 2))});
    REQUIRE(checked.sat.solve() == 10);
    CHECK(module->model().value(x * x) == 2);
    checked.add({checked.atom(gt(x, 3))});
    CHECK(checked.sat.solve() == 20);

    ScriptedModule helpless{ring, shrug};
    Attached unchecked{helpless};
    unchecked.add({unchecked.atom(lt(x * x, 0))});
    CHECK(unchecked.sat.solve() == 0);
    CHECK(unchecked.theory.solve() == Answer::unknown);
    CHECK(unchecked.theory.reason_unknown() == UnknownCause::incomplete);
}

TEST_CASE("any variable can be bound after a long search, and an atom can be withdrawn") {
    Ring ring;
    const Variable x = ring.variable("x");
    const auto module = make_module(ring, "simplex");
    Attached host{*module};
    testing::Planted random{ring, 1, 1};
    host.variables = 260;
    for (int count = 0; count < 1060; ++count) {
        Clause clause;
        while (clause.size() < 3) {
            clause.push_back(random.between(1, 250) * (2 * random.between(0, 1) - 1));
        }
        host.add(clause);
    }
    for (Literal variable = 251; variable <= 260; ++variable) {
        host.add({variable, variable - 250});
    }
    host.theory.solve(Budget{2'000'000});
    host.sat.simplify();
    for (Literal variable = 251; variable <= 260; ++variable) {
        host.theory.bind(variable, eq(x, variable));
    }
    CHECK(host.theory.solve(Budget{}, Clause{251, 252}) == Answer::unsat);
    host.theory.withdraw(260);
    CHECK_FALSE(host.theory.host().is_bound(260));
}
