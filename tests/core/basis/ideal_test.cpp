#include "tests/core/basis/fixture.hpp"

using namespace nullsat;
using namespace nullsat::testing;

TEST_CASE_FIXTURE(Grevlex, "zero, constants and repeats") {
    for (const Algorithm algorithm : all_algorithms) {
        const BasisOptions options{.algorithm = algorithm};
        CHECK(groebner_basis(Ideal{}, options).empty());
        CHECK(groebner_basis(Ideal{0, x - x}, options).empty());
        CHECK(groebner_basis(Ideal{3}, options) == Ideal{1});
        CHECK(groebner_basis({2 * x, 0, x, 3 * x}, options) == Ideal{x});
        CHECK(groebner_basis({7 * x + 14}, {.modulus = 7, .algorithm = algorithm}).empty());
        CHECK(syzygies({0, x, x}, options) == Vectors{{0, 1, -1}, {1, 0, 0}});
        CHECK(syzygies(Ideal{}, options).empty());
        CHECK(syzygies({x + 1}, options).empty());
        CHECK(cofactors(0, {}, options) == PolynomialVector{});
        CHECK(!cofactors(x, {}, options));
        CHECK(cofactors(x, {2}, options) == PolynomialVector{Rational{1, 2} * x});
    }
}

TEST_CASE_FIXTURE(Grevlex, "criterion 1 fails for modules") {
    for (const Algorithm algorithm : all_algorithms) {
        const Vectors generators{{x, 1}, {y, 0}};
        const Vectors basis{{0, y}, {y, 0}, {x, 1}};
        CHECK(groebner_basis(generators, {.module_order = ModuleOrder::pot, .algorithm = algorithm}) == basis);
        CHECK(groebner_basis(generators, {.module_order = ModuleOrder::top, .algorithm = algorithm}) == basis);
        CHECK(groebner_basis(generators, {.integers = true, .algorithm = algorithm}) == basis);
    }
}

// Criterion 3 skips the pairs of an element whose lead has become reducible, so that element must be simplified again.
TEST_CASE_FIXTURE(Grevlex, "criterion 3 loses nothing") {
    const Polynomial cube = pow(z, 3);
    for (const Algorithm algorithm : all_algorithms) {
        CHECK(groebner_basis({x * y - z, cube - z + x - y, cube - z + x - 1, cube - z}, {.algorithm = algorithm}) ==
              Ideal{z - 1, y - 1, x - 1});
    }
}

TEST_CASE_FIXTURE(Grevlex, "a constant in one component does not end a module's completion") {
    for (const Algorithm algorithm : schema_algorithms) {
        CHECK(groebner_basis(Vectors{{1, x}, {y, 0}}, {.algorithm = algorithm}) == Vectors{{0, x * y}, {1, x}});
        CHECK(syzygies({1, x, y}, {.algorithm = algorithm}).size() == 3);
    }
}

TEST_CASE_FIXTURE(Grevlex, "elimination") {
    for (const Algorithm algorithm : all_algorithms) {
        const BasisOptions options{.algorithm = algorithm};
        CHECK(eliminate({x - y * y, z - pow(y, 3)}, {y}, options) == Ideal{pow(x, 3) - z * z});
        CHECK(eliminate({x * x - 2, y * y - 3, z - x - y}, {x, y}, options) == Ideal{read("z^4-10*z^2+1")});
        CHECK(eliminate({x * y - 1}, {x}, options).empty());
        CHECK(eliminate({x * y - 1, x}, {x, y, z}, options) == Ideal{1});
        CHECK(eliminate({x * x - 1}, {x}, options).empty());
        CHECK(eliminate(Vectors{{x, y}, {x, z}}, {x}, options) == Vectors{{0, y - z}});
    }
    CHECK(eliminate({2 * x - y, 3 * x - z}, {x}, {.integers = true}) == Ideal{3 * y - 2 * z});
}

TEST_CASE_FIXTURE(Grevlex, "exponents of any size") {
    for (const Exponent n : {100U, 127U, 200U, 32767U, 70'000U, 1'000'000'000U}) {
        for (const Algorithm algorithm : schema_algorithms) {
            CHECK(groebner_basis({pow(x, n) * y - 1, y * y - 1}, {.algorithm = algorithm}) ==
                  Ideal{y * y - 1, pow(x, n) - y});
        }
    }
    const Polynomial huge = pow(x, Monomial::max_degree - 1);
    CHECK_THROWS_AS(groebner_basis({huge * y - 1, pow(y, 3) - 1}, {.algorithm = Algorithm::f4}), LimitError);
}

TEST_CASE_FIXTURE(Lex, "primes of any size") {
    for (const char* prime :
         {"2147483647", "2147483659", "9223372036854775783", "170141183460469231731687303715884105727"}) {
        const Rational p = Rational::parse(prime);
        for (const Algorithm algorithm : all_algorithms) {
            CHECK(groebner_basis({2 * x * y - 1, x * x - y}, {.modulus = p, .algorithm = algorithm}) ==
                  Ideal{pow(y, 3) + (p - (p + 1) / 4), x + (p - 2) * y * y});
        }
    }
}

TEST_CASE_FIXTURE(Grevlex, "normal forms keep their scale") {
    const Ideal basis{3 * x - 1, 2 * y * y - z};
    CHECK(normal_form(read("x*y^2/5 + z + 7"), basis) == read("31/30*z + 7"));
    CHECK(normal_form(read("x*y^2/5 + z + 7"), basis, {.modulus = 11}) == 8 * z + 7);
    CHECK(normal_form(x * y, {}) == x * y);
}

TEST_CASE_FIXTURE(Grevlex, "misuse is reported") {
    Ring other;
    const Variable w = other.variable("w");
    CHECK_THROWS_AS(groebner_basis({x + 1, w + 1}), UsageError);
    CHECK_THROWS_AS(eliminate({x + 1}, {w}), UsageError);
    CHECK_THROWS_AS(normal_form(w, {x + 1}), UsageError);
    CHECK_THROWS_AS(groebner_basis(Vectors{{x, y}, {x}}), UsageError);
    CHECK_THROWS_AS(groebner_basis({x + 1}, {.modulus = 1}), UsageError);
    CHECK_THROWS_AS(groebner_basis({x + 1}, {.modulus = -7}), UsageError);
    CHECK_THROWS_AS(groebner_basis({x + 1}, {.threads = 0}), UsageError);
    CHECK_THROWS_AS(groebner_basis({read("x/7")}, {.modulus = 7}), UsageError);
    CHECK_THROWS_AS(groebner_basis({read("x/7")}, {.integers = true}), UsageError);
}

TEST_CASE("every engine stops near its budget") {
    Ring ring;
    while (ring.size() < 12) {
        ring.fresh_variable();
    }
    const Ideal system = katsura(ring);
    for (const Algorithm algorithm : all_algorithms) {
        for (const int modulus : {0, 32003, 32004}) {
            Budget budget{300'000};
            CHECK_THROWS_AS(groebner_basis(system, {.modulus = modulus, .algorithm = algorithm, .budget = &budget}),
                            BudgetExhausted);
            CHECK(budget.spent() < 400'000);
        }
    }
}
