#include "core/src/polynomial/operations.hpp"

#include <nullsat/core.hpp>

#include <doctest/doctest.h>

#include <numeric>
#include <ostream>
#include <random>

using namespace nullsat;

namespace {

constexpr std::size_t width = 6;
using Dense = std::array<int, width>;

Dense random_dense(std::mt19937& random) {
    Dense exponents{};
    for (int& exponent : exponents) {
        exponent = static_cast<int>(random() % 5) / 2;
    }
    return exponents;
}

Monomial sparse(const Dense& exponents) {
    std::vector<Power> powers;
    for (VariableIndex variable = width; variable-- > 0;) {
        powers.push_back({variable, static_cast<Exponent>(exponents[variable])});
    }
    return Monomial{powers};
}

// The textbook definition of each order, as a key that compares lexicographically.
std::vector<int> order_key(Dense exponents, Order order) {
    std::vector<int> key{order == Order::lex ? 0 : std::accumulate(exponents.begin(), exponents.end(), 0)};
    for (std::size_t at = 0; at < width; ++at) {
        key.push_back(order == Order::grevlex ? -exponents[width - 1 - at] : exponents[at]);
    }
    return key;
}

Polynomial random_polynomial(const Ring& ring, std::mt19937& random, std::size_t most_terms) {
    std::vector<Term> terms;
    for (std::size_t count = random() % most_terms; count > 0; --count) {
        terms.push_back({Rational{static_cast<int>(random() % 9) - 4, 2}, sparse(random_dense(random))});
    }
    return {&ring, terms};
}

} // namespace

TEST_CASE("monomials agree with exponent vectors") {
    std::mt19937 random{1};
    for (int round = 0; round < 3000; ++round) {
        const Dense a = random_dense(random);
        const Dense b = random_dense(random);
        for (const Order order : {Order::grevlex, Order::grlex, Order::lex}) {
            REQUIRE((compare(sparse(a), sparse(b), order) == (order_key(a, order) <=> order_key(b, order))));
        }
        REQUIRE(sparse(a).divides(sparse(b)) == std::equal(a.begin(), a.end(), b.begin(), std::less_equal{}));
        REQUIRE(lcm(sparse(a), sparse(b)) * gcd(sparse(a), sparse(b)) / sparse(b) == sparse(a));
        REQUIRE(coprime(sparse(a), sparse(b)) == gcd(sparse(a), sparse(b)).is_one());
    }
}

TEST_CASE("arithmetic commutes with evaluation") {
    std::mt19937 random{2};
    for (const Order order : {Order::grevlex, Order::grlex, Order::lex}) {
        Ring ring{order};
        Model point;
        for (std::size_t variable = 0; variable < width; ++variable) {
            point.set(ring.variable(std::string(1, static_cast<char>('a' + variable))),
                      Rational(random() % 17) / 3 - 2);
        }
        const auto at_point = [&](const Polynomial& p) { return point.value(p).rational(); };
        Budget budget;
        for (int round = 0; round < 40; ++round) {
            const Polynomial p = random_polynomial(ring, random, 40);
            const Polynomial q = random_polynomial(ring, random, 30);
            REQUIRE(at_point(p - q) == at_point(p) - at_point(q));
            REQUIRE(at_point(p * q) == at_point(p) * at_point(q));
            REQUIRE(multiply(p, q, budget) == p * q);
            REQUIRE(derivative(p * q, 1) == derivative(p, 1) * q + p * derivative(q, 1));
            REQUIRE(parse_polynomial(ring, p.to_string()) == p);
            REQUIRE((q.is_zero() || divide_exactly(p * q, q, budget) == p));
            REQUIRE((q.is_constant() || !divide_exactly(p * q + 1, q, budget)));
            Model moved = point;
            moved.set(2, at_point(q));
            REQUIRE(at_point(substitute(p, 2, q, budget)) == moved.value(p).rational());
        }
    }
}

TEST_CASE("an operand may be the result itself") {
    Ring ring;
    const Variable x = ring.variable("x");
    Polynomial p = 2 * x + 1;
    p *= p;
    p += p;
    p.scale(p.leading_coefficient());
    CHECK(p.to_string() == "64*x^2+64*x+16");
}

TEST_CASE("an exponent that overflows is an error") {
    Ring ring;
    const Variable x = ring.variable("x");
    const Polynomial top = pow(x, Monomial::max_degree);
    CHECK_THROWS_AS(top * x, LimitError);
    CHECK_THROWS_AS(pow(x * x, 1U << 31U), LimitError);
}

TEST_CASE("rings do not mix, but constants belong to all") {
    Ring one;
    Ring other;
    const Variable x = one.variable("x");
    const Variable y = other.variable("y");
    CHECK_THROWS_AS(x + y, UsageError);
    CHECK_THROWS_AS(x * y, UsageError);
    CHECK((x + 1 - x + y).to_string() == "y+1");
}

TEST_CASE("an explosive power stops at its budget") {
    Ring ring;
    Budget budget{100000};
    CHECK_THROWS_AS(power(ring.variable("x") + ring.variable("y") + 1, 100000, budget), BudgetExhausted);
}
