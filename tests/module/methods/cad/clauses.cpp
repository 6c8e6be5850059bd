#include "module/src/methods/cad/covering/covering_module.hpp"
#include "module/src/methods/cad/mcsat/search.hpp"
#include "module/src/methods/cad/mcsat/solver.hpp"
#include "tests/module/methods/cad/support.hpp"

#include <algorithm>

namespace nullsat::cell::test {
namespace {

struct Formulas : Systems {
    ClauseSet formula(int dimension) {
        ClauseSet set;
        for (int i = 0; i < 8; ++i) {
            set.add_variable(i < 6 ? std::optional{Constraint{sparse(dimension, 2), relation()}} : std::nullopt);
        }
        for (int count = between(7, 12); count > 0; --count) {
            Clause& clause = set.clauses.emplace_back();
            for (int size = between(1, 9) / 4 + 1; size > 0; --size) {
                const int variable = between(1, 8);
                clause.push_back(between(0, variable > 6 ? 1 : 5) == 0 ? -variable : variable);
            }
        }
        return set;
    }

    /// Tries every truth assignment, with coverings for the atoms.
    Answer by_enumeration(const ClauseSet& set) {
        covering::CoveringModule module{ring};
        for (unsigned bits = 0; bits < 1U << 8U; ++bits) {
            const auto is_true = [&](Literal literal) {
                return (bits >> (variable_of(literal) - 1)) % 2 == (literal > 0 ? 1 : 0);
            };
            if (!satisfies(set, is_true)) {
                continue;
            }
            for (const ConstraintId id : module.constraints()) {
                module.remove(id);
            }
            for (Literal atom = 1; atom <= 6; ++atom) {
                module.add(set.constraint(is_true(atom) ? atom : -atom));
            }
            if (const Answer answer = module.check(Budget{2'000'000}); answer != Answer::unsat) {
                return answer;
            }
        }
        return Answer::unsat;
    }

    template <class IsTrue> static bool satisfies(const ClauseSet& set, IsTrue is_true) {
        return std::all_of(set.clauses.begin(), set.clauses.end(),
                           [&](const Clause& clause) { return std::any_of(clause.begin(), clause.end(), is_true); });
    }

    /// Each variable is a root of an equation in the one or two before it, and some have their signs fixed.
    std::vector<Constraint> triangular() {
        Budget budget;
        Model point;
        std::vector<Constraint> constraints;
        std::array<Polynomial, 2> earlier{1, 2};
        while (constraints.size() < 9) {
            const Variable x = ring.fresh_variable();
            const int degree = constraints.empty() || between(0, 3) == 0 ? 2 : 1;
            const Polynomial p = pow(x, static_cast<Exponent>(degree)) * between(1, 2) +
                                 between(-1, 1) * x * earlier[0] + between(-2, 2) * earlier[0] * earlier[1] +
                                 earlier[1] + between(-2, 2);
            const auto roots = real::real_roots(p, x.index(), point, budget);
            if (roots && !roots->empty()) {
                point.set(x, roots->at(random() % roots->size()));
                constraints.push_back(eq(p, 0));
                if (between(0, 1) == 0) {
                    constraints.emplace_back(x, exactly(point[x].sign()));
                }
                earlier = {x, earlier.at(random() % 2)};
            }
        }
        return constraints;
    }

    mcsat::Style style() {
        const auto coin = [&] { return between(0, 1) == 0; };
        return {.ordering = static_cast<Ordering>(between(0, 3)),
                .dynamic = coin(),
                .follows_equations = coin(),
                .booleans_first = coin(),
                .signs = static_cast<BySigns>(between(0, 2)),
                .taste = static_cast<Taste>(between(0, 1)),
                .patience = coin() ? 2'000 : Budget::unlimited,
                .seed = random()};
    }
};

Answer solve_in_style(const ClauseSet& set, const mcsat::Style& style) {
    Budget budget{1'000'000};
    Pool pool;
    mcsat::Input problem;
    std::vector<mcsat::Lit> literals;
    for (const std::optional<Constraint>& atom : set.atoms) {
        literals.push_back(atom ? problem.literal_of(*atom, pool, budget)
                                : mcsat::positive(problem.atoms.add_boolean()));
    }
    for (const Clause& clause : set.clauses) {
        problem.clauses.emplace_back();
        for (const Literal literal : clause) {
            problem.clauses.back().push_back(literals[variable_of(literal)] ^ (literal < 0 ? 1U : 0U));
        }
    }
    try {
        return mcsat::Solver{pool, problem, style}.solve(budget);
    } catch (const BudgetExhausted&) {
        return Answer::unknown;
    }
}

Answer run_in_slices(Engine& search) {
    for (std::uint64_t steps = 3;; steps += 1 + steps / 32) {
        try {
            Budget slice{steps};
            return search.run(slice);
        } catch (const BudgetExhausted&) {
            REQUIRE(steps < 10'000'000);
        }
    }
}

} // namespace

TEST_CASE_FIXTURE(Formulas, "a search in slices agrees with enumeration, and so does every style") {
    std::map<Answer, int> counts;
    for (int round = 0; round < 300; ++round) {
        INFO("round ", round);
        const ClauseSet set = formula(2 + round % 2);
        mcsat::Search search{set, 0};
        const Answer answer = run_in_slices(search);
        ++counts[answer];
        if (answer == Answer::sat) {
            const Solution solution = search.solution(set.atoms.size());
            CHECK(satisfies(set, [&](Literal literal) {
                return set.is_atom(literal) ? set.constraint(literal).holds(solution.reals)
                                            : solution.booleans[variable_of(literal)] == (literal > 0);
            }));
        } else {
            CHECK(by_enumeration(set) != Answer::sat);
        }
        for (int trial = 0; trial < 3; ++trial) {
            const Answer other = solve_in_style(set, style());
            CHECK((other == answer || other == Answer::unknown));
        }
    }
    CHECK(counts[Answer::sat] > 50);
    CHECK(counts[Answer::unsat] > 50);
    CHECK(counts[Answer::unknown] == 0);
}

TEST_CASE_FIXTURE(Formulas, "no style loses the solution of a triangular system") {
    // Against the grain of the equations the search learns many root conditions, and comes to assert them.
    int solved = 0;
    for (int round = 0; round < 150; ++round) {
        ClauseSet set;
        for (const Constraint& constraint : triangular()) {
            set.clauses.push_back({set.add_variable(constraint)});
        }
        const Answer answer = solve_in_style(set, style());
        CHECK_MESSAGE(answer != Answer::unsat, "round ", round);
        solved += answer == Answer::sat ? 1 : 0;
    }
    CHECK(solved > 150 * 3 / 4);
}

TEST_CASE_FIXTURE(Formulas, "points in a row, through restarts and forgotten clauses") {
    // Seven points that lie at least 1 apart fit in a closed interval of length 6, but not in a half-open one.
    for (const Relation fit : {Relation::le, Relation::lt}) {
        ClauseSet set;
        std::vector<Variable> points;
        for (int i = 0; i < 7; ++i) {
            const Variable point = ring.fresh_variable();
            set.clauses.push_back({set.add_variable(ge(point, 0))});
            set.clauses.push_back({set.add_variable(Constraint{point - 6, fit})});
            for (const Variable other : points) {
                set.clauses.push_back({set.add_variable(ge(point, other + 1)), set.add_variable(ge(other, point + 1))});
            }
            points.push_back(point);
        }
        mcsat::Search search{set, 0};
        CHECK(run_in_slices(search) == (fit == Relation::le ? Answer::sat : Answer::unsat));
    }
}

} // namespace nullsat::cell::test
