#include <nullsat/core/error.hpp>
#include <nullsat/core/polynomial.hpp>

#include <doctest/doctest.h>

#include <random>

using namespace nullsat;

namespace {

struct Plane {
    Ring ring;
    Variable x = ring.variable("x");
    Variable y = ring.variable("y");

    [[nodiscard]] Polynomial read(std::string_view text) const { return parse_polynomial(ring, text); }
    [[nodiscard]] std::string error(std::string_view text) const {
        try {
            return "read as " + read(text).to_string();
        } catch (const InputError& error) {
            return error.what();
        }
    }
};

} // namespace

TEST_CASE_FIXTURE(Plane, "polynomials are read as people type them") {
    CHECK(read("(x - 1)^2 * y/2 + 0.5") == (x - 1) * (x - 1) * y * Rational{1, 2} + Rational{1, 2});
    CHECK(read(" x ** 2\r\n + x*x ") == 2 * x * x);
    CHECK(read("x^(3) - -y + +1") == x * x * x + y + 1);
    CHECK(read("-x^2") == -(x * x));
    CHECK(read("(-x)^2 * -2^2") == -4 * x * x);
    CHECK(read("1/2*x/-3") == Rational{-1, 6} * x);
    CHECK(read("x/(1+1)^2") == Rational{1, 4} * x);
    CHECK(read(".25 + 1. + 2e2 + 5E-1") == Polynomial{Rational{807, 4}});
    CHECK(read("x*y - y*x").is_zero());
    CHECK(read("(x+y)^0 + x^0 + (x-x)*y") == Polynomial{2});
    CHECK(read("(2*x*y^2)^3 # a comment") == 8 * pow(x, 3) * pow(y, 6));
    CHECK(read("x^2147483647").degree() == Monomial::max_degree);
}

TEST_CASE_FIXTURE(Plane, "an error names the line, the column and the cause") {
    CHECK(error("x +\n  z") == "line 2, column 3: the variable `z` is not declared");
    CHECK(error("x + \n") == "line 1, column 4: expected a number, a variable or `(`, found the end of the input");
    CHECK(error("2x") == "line 1, column 2: expected an operator such as `*`, found `x`");
    CHECK(error("x*(y+1") == "line 1, column 3: this `(` is never closed");
    CHECK(error("x)") == "line 1, column 2: expected an operator, found `)`");
    CHECK(error("x = 1") == "line 1, column 3: expected an operator, found `=`");
    CHECK(error("x/y") == "line 1, column 2: only a constant can be a divisor");
    CHECK(error("x/(y-y)") == "line 1, column 2: division by zero");
    CHECK(error("x^-1") == "line 1, column 3: expected a whole exponent from 0 to 2147483647, found `-`");
    CHECK(error("x^1.5") == "line 1, column 3: expected a whole exponent from 0 to 2147483647, found `1.5`");
    CHECK(error("x^2^3") == "line 1, column 4: a power of a power needs parentheses");
}

TEST_CASE_FIXTURE(Plane, "what is too large to expand is an error at once") {
    CHECK(error("(x+1)^99999999") == "line 1, column 6: this power is too large to expand");
    CHECK(error("9^999999999") == "line 1, column 2: this power is too large to expand");
    CHECK(error("1e999999999") == "line 1, column 1: the number `1e999999999` has too large an exponent");
    CHECK(error("(x^70000)^70000") == "line 1, column 10: the degree passes 2147483647");
    CHECK(error("x^2147483647*y").starts_with("line 1, column 13: "));
    CHECK(read("(x+1)^200").size() == 201);
}

TEST_CASE_FIXTURE(Plane, "nesting needs no stack") {
    constexpr std::size_t depth = 100'000;
    CHECK(read(std::string(depth, '(') + "x+1" + std::string(depth, ')')) == x + 1);
    CHECK(read(std::string(depth, '-') + "x") == Polynomial{x});
}

TEST_CASE_FIXTURE(Plane, "what is printed is read back") {
    std::mt19937 random{1};
    for (int round = 0; round < 200; ++round) {
        Polynomial p;
        for (int term = 0; term < round % 7; ++term) {
            const Rational coefficient{static_cast<int>(random() % 19) - 9, static_cast<int>(random() % 4) + 1};
            p +=
                coefficient * pow(x, static_cast<Exponent>(random() % 4)) * pow(y, static_cast<Exponent>(random() % 3));
        }
        CHECK(read(p.to_string()) == p);
    }
}
