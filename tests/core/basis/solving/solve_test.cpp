#include "core/src/basis/solving/completeness.hpp"
#include "core/src/basis/solving/unknowns.hpp"
#include "core/src/real/roots.hpp"
#include "tests/core/basis/fixture.hpp"
#include "tests/support/random_systems.hpp"

#include <set>

using namespace nullsat;
using namespace nullsat::testing;

namespace {

// Checks what must hold of any answer, and that it can be proved.
Solutions checked_solutions(const Ideal& equations, unsigned threads = 1) {
    Solutions solutions = solve(equations, {.certify = true, .threads = threads});
    Budget budget;
    const Rational width{1, 1'000'000'000};
    for (const RealSolution& solution : solutions.real) {
        const Model model = solution.model(budget);
        for (const Polynomial& equation : equations) {
            CHECK(solution.sign(equation, budget) == 0);
            CHECK(model.sign(equation, budget) == 0);
            CHECK(solution.sign(equation - pow(width, 9), budget) == -1);
        }
        for (const Variable unknown : solutions.unknowns) {
            const auto [lower, upper] = solution.enclosure(unknown, width, budget);
            CHECK((lower <= model[unknown] && model[unknown] <= upper && upper - lower <= width));
            CHECK(solution.sign(unknown, budget) == model[unknown].sign());
        }
    }
    return solutions;
}

std::multiset<std::string> spelled(const Solutions& solutions) {
    std::multiset<std::string> points;
    Budget budget;
    for (const RealSolution& solution : solutions.real) {
        std::string point;
        for (const Variable unknown : solutions.unknowns) {
            point += (point.empty() ? "" : ", ") + solution.model(budget)[unknown].to_string();
        }
        points.insert(point);
    }
    return points;
}

using Points = std::multiset<std::string>;

Ideal katsura_in(Ring& ring, std::size_t variables) {
    while (ring.size() < variables) {
        ring.fresh_variable();
    }
    return katsura(ring);
}

} // namespace

TEST_CASE_FIXTURE(Lex, "a circle meets a parabola in four points, two of them real") {
    const Solutions solutions = checked_solutions({x * x + y * y - 9, y - x * x + 2});
    CHECK(solutions.unknowns == std::vector{x, y});
    CHECK(solutions.dimension == 0);
    CHECK(solutions.count == 4);
    CHECK(spelled(solutions) ==
          Points{"root 1 of x^4-3*x^2-5, root 2 of x^2+x-7", "root 2 of x^4-3*x^2-5, root 2 of x^2+x-7"});
}

TEST_CASE_FIXTURE(Grevlex, "the dimension of empty and infinite sets") {
    const auto dimension = [](const Ideal& equations, std::vector<Variable> unknowns = {}) {
        return solve(equations, {.unknowns = std::move(unknowns), .certify = true}).dimension;
    };
    CHECK(dimension({x * y - 1, x}) == -1);
    CHECK(dimension({3}) == -1);
    CHECK(dimension({x * y, x * z}) == 2);
    CHECK(dimension({x * y, x * z, y * z}) == 1);
    CHECK(dimension({x * x - 2}, {y, z}) == 2);
    CHECK(dimension({0}, {x, y, x}) == 2);
    CHECK(solve({x * y}).real.empty());
    CHECK(spelled(checked_solutions({})) == Points{""});

    Ideal pairs;
    while (pairs.size() < 60) {
        pairs.push_back(ring.fresh_variable() * ring.fresh_variable());
    }
    CHECK(dimension(pairs) == 60);
}

TEST_CASE_FIXTURE(Grevlex, "a multiple solution counts once") {
    const Solutions fat = checked_solutions({x * x * (x - 1), y * y, x * y, pow(z * z - 2, 3)});
    CHECK(fat.count == 4);
    CHECK(fat.count_with_multiplicity == 24);
    CHECK(spelled(fat) ==
          Points{"0, 0, root 1 of x^2-2", "0, 0, root 2 of x^2-2", "1, 0, root 1 of x^2-2", "1, 0, root 2 of x^2-2"});
    // The last variable separates these, but is too flat at them to give the other.
    CHECK(spelled(checked_solutions({pow(x - y, 2), y * y - 1})) == Points{"-1, -1", "1, 1"});
    CHECK(checked_solutions({read("x^5+x*y^2"), read("y^4+x^2*y-x^3")}).count_with_multiplicity == 20);
}

TEST_CASE_FIXTURE(Grevlex, "a polynomial that vanishes at some roots of a part has exact signs at all") {
    const Solutions solutions = checked_solutions({(y * y - 2) * (y * y - 3) * (4 * y - 1), x - y * y * y});
    Budget budget;
    std::vector<int> signs;
    for (const RealSolution& solution : solutions.real) {
        signs.push_back(solution.sign(x * x - 8, budget));
    }
    CHECK(signs == std::vector{-1, 1, 0, 0, 1});
    CHECK(solutions.form == Polynomial{y});
    CHECK(solutions.parts.back().polynomial == std::vector<Rational>{6, 0, -5, 0, 1});
    // y^3 * (4 y^3 - 10 y), modulo that polynomial.
    CHECK(solutions.parts.back().numerators.front() == std::vector<Rational>{-60, 0, 26});
    CHECK(solutions.real.back().part() == 1);
    CHECK(solutions.real.back().root_index() == 4);
}

TEST_CASE_FIXTURE(Grevlex, "roots that are very close, very large or very small are told apart") {
    CHECK(checked_solutions({read("x^9 - 2*(10^12*x - 1)^2")}).real.size() == 3);
    CHECK(checked_solutions({read("(x^2 - 3/10^80) * (x^2 - 3*10^80) * (2^200*x - 1)"), x * y - 1}).real.size() == 5);
}

TEST_CASE("planted grids are found whole, after a change of coordinates") {
    for (unsigned seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        RandomSystems random{seed, 2 + seed % 2, Order(seed % 3)};
        Ideal equations;
        std::size_t real_count = 1;
        std::size_t multiplicities = 1;
        Budget budget;
        for (VariableIndex i = 0; i < random.ring.size(); ++i) {
            const Variable own = random.ring.at(i);
            const Polynomial coordinate =
                i == 0 ? Polynomial{own} : own + random.between(-1, 1) * random.ring.at(i - 1);
            Polynomial plain = 1;
            equations.emplace_back(1);
            for (int factors = random.between(1, 2); factors > 0; --factors) {
                const auto degree = static_cast<Exponent>(random.between(1, 2));
                const int constant = random.between(-1, 3);
                plain *= pow(own, degree) - constant;
                equations.back() *= pow(coordinate, degree) - constant;
            }
            real_count *= real::real_roots(plain, budget).size();
            multiplicities *= plain.degree();
        }
        const Solutions solutions = checked_solutions(equations, 1 + seed % 2);
        CHECK(solutions.count_with_multiplicity == multiplicities);
        const Points points = spelled(solutions);
        CHECK(std::set(points.begin(), points.end()).size() == real_count);
        CHECK(points.size() == real_count);
    }
}

TEST_CASE("Katsura's systems have their known numbers of real solutions") {
    Ring ring;
    for (const auto& [variables, real_count] : {std::pair{3U, 4U}, {4U, 6U}, {5U, 12U}}) {
        const Solutions solutions = checked_solutions(katsura_in(ring, variables));
        CHECK(solutions.count == 1U << (variables - 1));
        CHECK(solutions.real.size() == real_count);
    }
    CHECK(solve(katsura_in(ring, 8)).real.size() == 44);
}

TEST_CASE("solving spends the same steps each time, and stops at any budget") {
    Ring ring;
    const Ideal system = katsura_in(ring, 5);
    Budget whole;
    (void)solve(system, {.certify = true, .budget = &whole});
    for (std::uint64_t steps = 1; steps < whole.spent(); steps += 1 + steps / 2) {
        Budget budget{steps};
        CHECK_THROWS_AS((void)solve(system, {.certify = true, .budget = &budget}), BudgetExhausted);
    }
    Budget enough{whole.spent() + 1};
    CHECK(solve(system, {.certify = true, .budget = &enough}).count == 16);
    CHECK(enough.spent() == whole.spent());
}

TEST_CASE_FIXTURE(Grevlex, "a proof refuses a missing, a repeated or a false solution") {
    Budget budget;
    schema::Statistics statistics;
    const schema::Task task = solving::solving_task(2, {.certify = true}, budget, statistics);
    for (const Ideal& ideal : {Ideal{x * x - x, y * y - 2 * x}, Ideal{x * x - x, y * y - 2 * x - 1}}) {
        const auto equations = solving::Unknowns{ideal, {}}.encode(ideal);
        const solving::Parametrised truth = solving::parametrise(equations, task);
        const auto proves = [&](auto change) {
            solving::Parametrised claim = truth;
            change(claim);
            return solving::proves_solutions(claim, equations, task);
        };
        CHECK(proves([](auto&) {}));
        CHECK(!proves([](auto& claim) { claim.parts.erase(claim.parts.begin()); }));
        CHECK(!proves([](auto& claim) { claim.parts.push_back(claim.parts.front()); }));
        CHECK(!proves([](auto& claim) { fmpz_set_ui(claim.parts.back().numerators[0].divisor, 77); }));
        CHECK(!proves([](auto& claim) { claim.form.front() += 1; }));
        CHECK(!proves([](auto& claim) { claim.dimension = -1; }));
        CHECK(!proves([](auto& claim) { ++claim.count_with_multiplicity; }));
    }
}

TEST_CASE_FIXTURE(Grevlex, "solving refuses what it cannot answer") {
    Ring other;
    Budget budget;
    CHECK_THROWS_AS((void)solve({x, other.variable("u")}), UsageError);
    CHECK_THROWS_AS((void)solve({x}, {.threads = 0}), UsageError);
    CHECK_THROWS_AS((void)solve({pow(x, 200) - 2, pow(y, 200) - 3}), LimitError);
    const RealSolution solution = solve({x * x - 2}).real.front();
    CHECK_THROWS_AS((void)solution.sign(y, budget), UsageError);
    CHECK_THROWS_AS((void)solution.enclosure(x, 0, budget), UsageError);
}

TEST_CASE("a point of degree 30 is evaluated without the minimal polynomials of its coordinates") {
    Ring ring;
    const Ideal equations = katsura_in(ring, 6);
    const RealSolution solution = solve(equations).real.back();
    Budget budget{400'000};
    const Model model = solution.model(budget);
    for (const Polynomial& equation : equations) {
        CHECK(model.sign(equation, budget) == 0);
    }
    const Polynomial product = ring.at(0) * ring.at(1);
    const Real value = model.value(product, budget);
    CHECK(value.to_double() == doctest::Approx(model[0].to_double() * model[1].to_double()));
    CHECK(model.value(equations[1] + 7, budget) == Real{7});
    CHECK(value.minimal_polynomial().size() == 31);
}

TEST_CASE_FIXTURE(Lex, "the values at a point mix with other numbers, and outlive its ring") {
    Budget budget;
    Model model;
    {
        Ring own;
        const Variable a = own.variable("a");
        const Variable b = own.variable("b");
        for (const RealSolution& solution : solve({a * a - 2, b * b - 3}).real) {
            model = solution.sign(a, budget) > 0 && solution.sign(b, budget) > 0 ? solution.model(budget) : model;
        }
    }
    const Real root = real::real_roots(x * x - 6, budget).back();
    CHECK(model.value(x * y) == root);
    CHECK(root == model.value(x * y));
    CHECK((model[x] < model[y] && model[y] < root && root > model[x]));
    CHECK(model.value(x * x) == Real{2});
    model.set(z, root);
    CHECK(model.sign(x * y - z, budget) == 0);
    CHECK(model.value(x * z).to_string() == "root 2 of x^2-12");
}
