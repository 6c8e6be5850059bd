#include "core/src/real/arithmetic.hpp"
#include "tests/core/real/support.hpp"

#include <cmath>
#include <thread>

namespace nullsat::real::test {

TEST_CASE_FIXTURE(Fixture, "roots are distinct, ascending and rational where they can be") {
    const std::vector<Real> roots = real_roots(read("(x^2 - 2)^2 * (3*x - 1) * (x^3 - 3) * (x^2 + 1) * x"), budget);
    REQUIRE(roots.size() == 5);
    CHECK(roots[0].to_string() == "root 1 of x^2-2");
    CHECK(roots[1] == Real{0});
    CHECK(roots[2] == Real{Rational{1, 3}});
    CHECK(roots[3].to_double() == doctest::Approx(std::sqrt(2)).epsilon(1e-14));
    CHECK(approximate(roots[4], budget) == doctest::Approx(std::cbrt(3)).epsilon(1e-14));
    CHECK_THROWS_AS(real_roots(x * y, budget), UsageError);
    CHECK_THROWS_AS(real_roots(0, budget), UsageError);
}

TEST_CASE_FIXTURE(Fixture, "roots that almost coincide are told apart") {
    const std::vector<Real> roots = real_roots(read("x^20 - 2*(100*x - 1)^2"), budget);
    REQUIRE(roots.size() == 4);
    CHECK(roots[1] < Real{Rational{1, 100}});
    CHECK(roots[2] > Real{Rational{1, 100}});
    const Real sample = sample_between(&roots[1], &roots[2], budget);
    CHECK((roots[1] < sample && sample < roots[2]));
    CHECK(root("x^2 - 2", 2) < root("10^400*x^2 - 2*10^400 - 1", 2));
    CHECK(std::isnan(approximate(root("10^2000*x^3 - 2", 1), budget)));
}

TEST_CASE_FIXTURE(Fixture, "each narrowed interval holds a change of sign") {
    for (int round = 0; round < 200; ++round) {
        const Polynomial p = random_polynomial(1, 9, 6) + pow(x, 10);
        for (const Real& value : real_roots(p, budget)) {
            const Rational width = pow(Rational{1, 3}, static_cast<std::uint32_t>(between(0, 200)));
            const auto [lower, upper] = value.isolating_interval(width);
            CHECK(upper - lower <= width);
            Rational at_lower;
            Rational at_upper;
            const std::vector<Rational> minimal = value.minimal_polynomial();
            for (std::size_t i = minimal.size(); i-- > 0;) {
                at_lower = at_lower * lower + minimal[i];
                at_upper = at_upper * upper + minimal[i];
            }
            CHECK(at_lower.sign() * at_upper.sign() == (value.is_rational() ? 0 : -1));
            Model point;
            point.set(x, value);
            CHECK(point.sign(p, budget) == 0);
        }
    }
}

TEST_CASE_FIXTURE(Fixture, "samples are short") {
    const auto sample = [&](const Real& lower, const Real& upper) { return sample_between(&lower, &upper, budget); };
    const Real three = 3;
    CHECK(sample(-1, 5) == 0);
    CHECK(sample(0, 5) == 1);
    CHECK(sample(-5, -2) == -3);
    CHECK(sample(-1, 0) == Rational{-1, 2});
    CHECK(sample(root("x^2 - 2", 2), root("x^2 - 3", 2)) == Rational{3, 2});
    CHECK(sample_between(&three, nullptr, budget) == 4);
    CHECK(sample_between(nullptr, &three, budget) == 0);
}

TEST_CASE_FIXTURE(Fixture, "arithmetic is exact") {
    const Real a = root("x^2 - 2", 2);
    const Real b = root("x^3 - x - 1", 1);
    CHECK(multiply(a, a, budget) == Real{2});
    CHECK(add(a, root("x^2 - 3", 2), budget) == root("x^4 - 10*x^2 + 1", 4));
    CHECK(subtract(add(a, b, budget), b, budget) == a);
    CHECK(multiply(inverse(b, budget), b, budget) == Real{1});
    CHECK(negate(a, budget) == root("x^2 - 2", 1));
    CHECK(power(b, 3, budget) == add(b, 1, budget));
    CHECK(multiply(a, 0, budget) == Real{0});
    CHECK_THROWS_AS(inverse(0, budget), UsageError);
}

TEST_CASE_FIXTURE(Fixture, "signs and values at several irrational coordinates") {
    Model point;
    point.set(x, root("x^2 - 2", 2));
    point.set(y, root("x^2 - 3", 2));
    point.set(z, root("x^2 - 6", 2));
    CHECK(point.sign(read("x*y - z"), budget) == 0);
    CHECK(point.sign(read("x*y - z + 1/10^90"), budget) == 1);
    CHECK(point.sign(read("(x*y - z)*10^90 - 1"), budget) == -1);
    CHECK(point.value(read("x*y*z/4")) == Real{Rational{3, 2}});
    CHECK(point.value(read("x*y + z")) == root("x^2 - 24", 2));
}

TEST_CASE_FIXTURE(Fixture, "roots over an irrational point") {
    Model point;
    point.set(x, root("x^2 - 2", 2));
    point.set(y, root("x^2 - 8", 2));
    const auto roots = [&](std::string_view text) { return real_roots(read(text), z.index(), point, budget); };
    CHECK(roots("(y - 2*x)*z^2 + z - x") == std::vector{point[x]});
    CHECK(roots("z^2 + x") == std::vector<Real>{});
    CHECK(roots("(y - 2*x)*(z + 1)") == std::nullopt);
    // This one vanishes identically at a conjugate of the point.
    CHECK(roots("(y + 2*x)*(z - 1)") == std::vector<Real>{1});
    const SignChart touching = sign_chart(read("(z - x)^2 * (z - y)"), z.index(), point, budget);
    CHECK(touching.roots == std::vector{point[x], point[y]});
    CHECK(touching.signs == std::vector{-1, -1, 1});
}

TEST_CASE_FIXTURE(Fixture, "planted roots are found over a tower of extensions") {
    for (int round = 0; round < 40; ++round) {
        Model point;
        point.set(x, root("x^3 - 3*x + 1", static_cast<std::size_t>(between(1, 3))));
        const Polynomial defining = y * y - x * x - between(1, 5) + between(-2, 2) * x * y;
        point.set(y, real_roots(defining, y.index(), point, budget)->at(round % 2U));
        CHECK(point.sign(defining * (x + y), budget) == 0);
        const Polynomial first = random_polynomial(2, 1, 3);
        const Polynomial second = random_polynomial(2, 1, 3);
        std::vector<Real> expected{point.value(first), point.value(second)};
        std::sort(expected.begin(), expected.end());
        expected.erase(std::unique(expected.begin(), expected.end()), expected.end());
        CHECK(real_roots((z - first) * (z - first) * (z - second) + defining, z.index(), point, budget) == expected);
    }
}

TEST_CASE_FIXTURE(Fixture, "many coordinates from one small field do not multiply their degrees") {
    Model point;
    Polynomial product = 1;
    for (int i = 1; i <= 12; ++i) {
        const Variable coordinate = ring.fresh_variable();
        point.set(coordinate, multiply(root(i % 2 == 0 ? "x^4 - 4*x^2 + 2" : "x^4 - 8*x^2 + 8", 4), i, budget));
        product *= coordinate;
    }
    Budget modest{5'000'000};
    const double expected = 479001600 * std::pow(std::sqrt(2) * (2 + std::sqrt(2)), 6);
    CHECK(point.value(product, modest).to_double() == doctest::Approx(expected).epsilon(1e-12));
}

TEST_CASE("two threads work apart") {
    std::array<std::string, 2> results;
    const auto work = [](std::string& result) {
        Fixture own;
        result = add(own.root("x^2 - 2*10^40", 2), own.root("x^2 - 3*10^40", 2), own.budget).to_string();
    };
    std::thread other{work, std::ref(results[0])};
    work(results[1]);
    other.join();
    CHECK(results[0] == results[1]);
    CHECK(results[0].starts_with("root 4 of x^4-"));
}

} // namespace nullsat::real::test
