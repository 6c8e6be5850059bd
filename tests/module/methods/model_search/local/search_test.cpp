#include "module/src/methods/model_search/local/search.hpp"

#include "module/src/methods/model_search/local/exact.hpp"
#include "module/src/methods/model_search/local/local_module.hpp"
#include "tests/support/sparse_systems.hpp"

#include <doctest/doctest.h>

#include <algorithm>

namespace nullsat::local {
namespace {

bool satisfies(const Solution& solution, const ClauseSet& set) {
    return std::all_of(set.clauses.begin(), set.clauses.end(), [&](const Clause& clause) {
        return std::any_of(clause.begin(), clause.end(), [&](Literal literal) {
            return set.is_atom(literal) ? set.constraint(literal).holds(solution.reals)
                                        : solution.booleans[variable_of(literal)] == (literal > 0);
        });
    });
}

/// Runs in slices of `slice` steps, and checks any solution.
std::optional<Solution> solve(Ring& ring, const ClauseSet& set, std::uint64_t steps, std::uint64_t slice = 100'000) {
    Search search{ring, set, 0};
    for (std::uint64_t spent = 0; spent < steps;) {
        Budget budget{slice};
        try {
            if (search.run(budget) != Answer::sat) {
                break;
            }
            REQUIRE(satisfies(search.solution(set.atoms.size()), set));
            return search.solution(set.atoms.size());
        } catch (const BudgetExhausted&) {
            spent += budget.spent();
        }
    }
    return std::nullopt;
}

struct Fixture {
    Ring ring;
    Variable x = ring.variable("x"), y = ring.variable("y"), z = ring.variable("z");
    ClauseSet set;

    void require(std::initializer_list<Constraint> constraints) {
        for (const Constraint& constraint : constraints) {
            set.clauses.push_back({set.add_variable(constraint)});
        }
    }
    /// Points on the unit sphere, no two closer than 1.
    void require_spread(std::size_t dimension, std::size_t count) {
        std::vector<std::vector<Polynomial>> points(count);
        for (std::size_t i = 0; i < count; ++i) {
            std::generate_n(std::back_inserter(points[i]), dimension, [&] { return ring.fresh_variable(); });
            for (std::size_t j = 0; j <= i; ++j) {
                Polynomial square;
                for (std::size_t k = 0; k < dimension; ++k) {
                    square += pow(i == j ? points[i][k] : points[i][k] - points[j][k], 2);
                }
                require({i == j ? eq(square, 1) : ge(square, 1)});
            }
        }
    }
    bool is_solved(std::uint64_t steps = 20'000'000) { return solve(ring, set, steps).has_value(); }
};

TEST_CASE_FIXTURE(Fixture, "solutions of several kinds") {
    SUBCASE("nothing to satisfy") {
        CHECK(is_solved());
    }
    SUBCASE("no single move helps at the origin") {
        require({gt(x * y * z, 5), lt(x + y + z, -20)});
        CHECK(is_solved());
    }
    SUBCASE("a narrow gap") {
        require({gt(5'000'000 * x, 15'707'963), lt(10'000'000 * x, 31'415'927), gt(y * y, x), lt(y, 0)});
        CHECK(is_solved());
    }
    SUBCASE("a tower of square roots") {
        require({eq(x * x, 2), eq(y * y, x + 1), eq(z * y, x), lt(y, 0)});
        CHECK(is_solved());
    }
    SUBCASE("two curves that cross at an irrational point") {
        require({eq(x * x + y * y, 3), eq(x * x * x + x * y, y * y + 1)});
        CHECK(is_solved());
    }
    SUBCASE("weak inequalities that force an equation") {
        require({le(x * y, z), ge(7 * x * y, 7 * z + pow(3 * x - 1, 2)), gt(z, 5)});
        CHECK(is_solved());
    }
    SUBCASE("points on a sphere, with room") {
        require_spread(3, 11);
        CHECK(is_solved());
    }
    SUBCASE("a long product of roots that is rational") {
        require({eq(x * x, 2), gt(x, 0)});
        Polynomial product = 1;
        for (int i = 0; i < 6; ++i) {
            const Variable root = ring.fresh_variable();
            require({eq(root * root, 2 + i / 2 + (i % 2 == 0 ? x : -x)), gt(root, 0)});
            product *= root;
        }
        require({eq(product, y)});
        CHECK(is_solved());
    }
    SUBCASE("points on a circle, with none") {
        require_spread(2, 6);
        CHECK(is_solved());
    }
}

TEST_CASE_FIXTURE(Fixture, "what only floating point satisfies is not a solution") {
    SUBCASE("bounds that round to the same double") {
        require({ge(x, Rational{1, 3} + pow(Rational{1, 10}, 30)), le(3 * x, 1)});
        CHECK_FALSE(is_solved(300'000));
    }
    SUBCASE("a circle that just misses a line") {
        require({le(x * x + y * y, 2), ge(x + y, 2 + pow(Rational{1, 10}, 20))});
        CHECK_FALSE(is_solved(300'000));
    }
    SUBCASE("numbers and degrees beyond doubles") {
        require({gt(pow(x, 5000) * y, pow(Rational{10}, 500)), lt(y, 0)});
        CHECK_FALSE(is_solved(300'000));
    }
    SUBCASE("a false constant") {
        require({lt(1, 0)});
        CHECK_FALSE(is_solved(300'000));
    }
    SUBCASE("an empty clause") {
        set.clauses.emplace_back();
        CHECK_FALSE(is_solved(300'000));
    }
}

TEST_CASE_FIXTURE(Fixture, "as a module, it follows additions and removals, and gives up in the end") {
    LocalModule module{ring};
    module.add(eq(x * x + y * y, 3));
    const ConstraintId side = module.add(gt(x, y + 1));
    REQUIRE(module.check() == Answer::sat);
    module.add(lt(x, y));
    Budget unlimited;
    CHECK(module.check(unlimited) == Answer::unknown);
    module.remove(side);
    CHECK(module.check() == Answer::sat);
}

TEST_CASE_FIXTURE(Fixture, "a point that has overflowed is not made exact") {
    require({gt(x, 0), gt(y, 0)});
    const Landscape problem{set};
    Debt debt;
    CHECK(make_exact(ring, set, problem, {1, 1e300}, {false, false}, 10'000, debt));
    CHECK_FALSE(make_exact(ring, set, problem, {1, HUGE_VAL}, {false, false}, 10'000, debt));
    CHECK_FALSE(make_exact(ring, set, problem, {std::nan(""), 1}, {false, false}, 10'000, debt));
}

ClauseSet planted_clauses(testing::SparseSystems& systems) {
    ClauseSet set;
    std::vector<Literal> truths;
    for (int i = 0; i < 40; ++i) {
        const Literal literal = i < 8 ? set.add_variable() : set.add_variable(systems.comparison(systems.polynomial()));
        truths.push_back(i < 4 ? -literal : literal);
    }
    for (int i = 0; i < 60; ++i) {
        set.clauses.push_back({truths[systems.below(truths.size())]});
        for (std::size_t more = 1 + systems.below(2); more > 0; --more) {
            set.clauses.back().push_back(-truths[systems.below(truths.size())]);
        }
    }
    return set;
}

TEST_CASE("planted clause sets are solved, under tiny budgets too") {
    int solved = 0;
    for (unsigned seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        testing::SparseSystems systems{seed, 12};
        const ClauseSet set = planted_clauses(systems);
        if (solve(systems.ring, set, 2'000'000)) {
            ++solved;
            CHECK(solve(systems.ring, set, 4'000'000, 10));
        }
    }
    CHECK(solved >= 38);
}

} // namespace
} // namespace nullsat::local
