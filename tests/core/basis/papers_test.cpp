// The worked examples of Maletzky and Immler, "Gröbner bases of modules and Faugère's F4 algorithm in Isabelle/HOL".
// Their x0 < x1 < x2 are z, y, x here, or y, x where there are two.

#include "tests/core/basis/fixture.hpp"

using namespace nullsat;
using namespace nullsat::testing;

TEST_CASE_FIXTURE(Lex, "Examples 3 to 5: completion makes reduction confluent") {
    const Polynomial f1 = x * x;
    const Polynomial f2 = x * y + y * y;
    CHECK(normal_form(x * x * y, {f1, f2}).is_zero());
    CHECK(normal_form(x * x * y, {f2, f1}) == pow(y, 3));
    for (const Algorithm algorithm : all_algorithms) {
        CHECK(groebner_basis({f1, f2}, {.algorithm = algorithm}) == Ideal{pow(y, 3), f2, f1});
        CHECK(is_member(pow(y, 5), {f1, f2}, {.algorithm = algorithm}));
        CHECK(!is_member(pow(y, 2), {f1, f2}, {.algorithm = algorithm}));
    }
}

TEST_CASE_FIXTURE(Grlex, "Example 8: a basis that is not reduced") {
    for (const Algorithm algorithm : all_algorithms) {
        CHECK(groebner_basis({read("y^3-2*x*y+1"), x - y}, {.algorithm = algorithm}) ==
              Ideal{x - y, read("y^3-2*y^2+1")});
    }
}

TEST_CASE_FIXTURE(Grevlex, "Example 9: the syzygy of two polynomials") {
    for (const Algorithm algorithm : schema_algorithms) {
        CHECK(syzygies({x * x + 1, y - z}, {.algorithm = algorithm}) == Vectors{{y - z, -(x * x) - 1}});
    }
}

TEST_CASE_FIXTURE(Grevlex, "Examples 10 to 12: syzygies and cofactors of three polynomials") {
    const Ideal b{z * y - x, z * x - y, y * x - z};
    const Vectors printed{
        {-b[1], b[0], 0}, {-b[2], 0, b[0]}, {0, -b[2], b[1]}, {y - y * x * x, y * y * x - x, y * y - x * x}};
    const Ideal derived{y * y - z * z, z * z - x * x, z - pow(z, 3)};
    for (const Algorithm algorithm : schema_algorithms) {
        for (const bool certify : {false, true}) {
            const BasisOptions options{.algorithm = algorithm, .certify = certify};
            CHECK(syzygies(b, options) == groebner_basis(printed, options));
            CHECK(groebner_basis(b, options) == Ideal{b[0], b[1], derived[0], b[2], -derived[1], -derived[2]});
            for (const Polynomial& p : derived) {
                CHECK(dot(cofactors(p, b, options).value(), b) == p);
            }
            CHECK(!cofactors(z * z, b, options));
        }
    }
}
