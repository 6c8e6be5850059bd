#include "core/src/real/factor.hpp"
#include "core/src/real/resultant.hpp"
#include "tests/core/real/support.hpp"

namespace nullsat::real::test {
namespace {

Polynomial expand(const Factorisation& factorisation) {
    Polynomial product = factorisation.constant;
    for (const Factor& factor : factorisation.factors) {
        product *= pow(factor.base, factor.multiplicity);
    }
    return product;
}

Polynomial up_to_positive_factor(Polynomial p) {
    return p.is_zero() ? p : p.scale(content(p).inverse());
}

} // namespace

TEST_CASE_FIXTURE(Fixture, "factors are irreducible, and multiply back") {
    const Polynomial p = read("-3/2 * x^2 * (x*y - 1)^3 * (x^2 + z^2) * (y - 2) * (y + 2)");
    const Factorisation found = factor(p, budget);
    CHECK(found.constant == Rational{-3, 2});
    CHECK(found.factors.size() == 5);
    CHECK(expand(found) == p);
    CHECK(factor(read("x^4 - 4"), budget).factors.size() == 2);
    CHECK(factor(read("x*y + x*z^2"), budget).factors.size() == 2);
    // Content in the variable of lowest degree, a square, and a product that only lifting can split.
    CHECK(factor(read("(y^3 + z^3 + 2) * (y^3 - z^3) * (x^2 + y^2 + 3)^2 * (x^2*z + y) * (x^2*y + z^2 + x)"), budget)
              .factors.size() == 6);
    CHECK(factor(0, budget).constant == 0);
    CHECK(factor(7, budget).factors.empty());
}

TEST_CASE_FIXTURE(Fixture, "planted factors are found") {
    for (int round = 0; round < 100; ++round) {
        const Polynomial a = random_polynomial(3, 2, 3) + pow(x, 3);
        const Polynomial b = random_polynomial(3, 2, 3) + pow(y, 3);
        const Polynomial p = a * a * b;
        CHECK(expand(factor(p, budget)) == p);
        const Factorisation square_free = factor_square_free(p, budget);
        CHECK(expand(square_free) == p);
        CHECK(std::any_of(square_free.factors.begin(), square_free.factors.end(),
                          [](const Factor& factor) { return factor.multiplicity >= 2; }));
        CHECK(gcd(a * b, a * (b + 1), budget) == primitive(a));
    }
    CHECK(gcd(0, read("2 - 4*x"), budget) == read("2*x - 1"));
    CHECK(gcd(0, 0, budget).is_zero());
}

TEST_CASE_FIXTURE(Fixture, "a resultant is the product of the values at planted roots") {
    for (int round = 0; round < 300; ++round) {
        // Sparse partners give remainder sequences with gaps.
        const Polynomial partner =
            substitute(random_polynomial(2, 6, 3), y.index(), y - z, budget) + pow(x, round % 7U);
        const Exponent degree = partner.degree(x.index());
        if (degree == 0) {
            continue;
        }
        const Polynomial leading = y + between(-2, 2);
        Polynomial planted = leading;
        Polynomial expected = pow(leading, degree);
        for (int count = between(1, 4); count > 0; --count) {
            const Polynomial root = between(-1, 1) * z + between(-1, 1);
            for (int sign = round % 2 == 0 ? -1 : 1; sign <= 1 && planted.degree() < 6; sign += 2) {
                planted *= x - sign * root;
                expected *= substitute(partner, x.index(), sign * root, budget);
            }
        }
        expected = up_to_positive_factor(expected);
        CHECK(up_to_positive_factor(resultant(planted, partner, x.index(), budget)) == expected);
        const int swap_sign = degree * planted.degree(x.index()) % 2 == 0 ? 1 : -1;
        CHECK(up_to_positive_factor(resultant(partner, planted, x.index(), budget)) == swap_sign * expected);
    }
}

TEST_CASE_FIXTURE(Fixture, "discriminants and pseudo-remainders keep their signs") {
    CHECK(discriminant(read("y*x^2 + z*x + 1"), x.index(), budget) == read("z^2 - 4*y"));
    CHECK(discriminant(read("x^3 + y*x + z"), x.index(), budget) == read("-4*y^3 - 27*z^2"));
    CHECK(discriminant(read("x^4 + y*x + z"), x.index(), budget) == read("256*z^3 - 27*y^4"));
    CHECK(pseudo_remainder(read("x^3 + z"), read("-y*x^2 + 1"), x.index(), budget) == read("y*x + y^2*z"));
    CHECK_THROWS_AS(resultant(x, y, x.index(), budget), UsageError);
}

TEST_CASE_FIXTURE(Fixture, "work that a budget cannot pay for is not started") {
    const Polynomial a = pow(x + y + z + 1, 9) + x;
    const Polynomial b = pow(x - 2 * y + 3 * z - 1, 9) + y;
    Budget outer;
    Budget small = outer.slice(20'000);
    CHECK_THROWS_AS(resultant(a, b, x.index(), small), BudgetExhausted);
    CHECK(outer.spent() == 20'000);
    CHECK_THROWS_AS(factor(read("x^1000000 + x^2 + 1"), budget), LimitError);
}

TEST_CASE_FIXTURE(Fixture, "a long constant term is not charged as a long content") {
    const Polynomial p = x * x - read(std::string(100'000, '7'));
    Budget small{200'000};
    CHECK(factor(p, small).factors.size() == 1);
}

TEST_CASE_FIXTURE(Fixture, "roots of unity cost little, at any degree") {
    Budget small{25'000'000};
    CHECK(real_roots(read("x^720 - 1"), small) == std::vector<Real>{-1, 1});
    // One factor for each divisor of 90 or of 56, and one more.
    const Polynomial product = read("(x^90 - 1)^2 * (x^56 - 1) * (3*x^2 - 7*x + 3)");
    const Factorisation found = factor(product, budget);
    CHECK(found.factors.size() == 12 + 8 - 2 + 1);
    CHECK(expand(found) == product);
}

TEST_CASE_FIXTURE(Fixture, "a factorisation that would outlast the time limit is not started") {
    Budget timed;
    timed.limit_time(std::chrono::seconds{20});
    CHECK_THROWS_AS(factor(read("x^480 - 2^480"), timed), BudgetExhausted);
    CHECK(timed.limit_reached() == Limit::time);
    CHECK(factor(read("x^686 - 2"), budget).factors.size() == 1);
    CHECK_THROWS_WITH(factor(read("x^687 - 2"), budget),
                      "factoring a polynomial of degree 687 exceeds the limit of degree 686");
}

TEST_CASE_FIXTURE(Fixture, "only the variables in use reach FLINT") {
    for (int i = 0; i < 100'000; ++i) {
        ring.fresh_variable();
    }
    const Variable last = ring.fresh_variable();
    Budget small{10'000};
    CHECK(factor(last * last - x * x, small).factors.size() == 2);
}

} // namespace nullsat::real::test
