#include "tests/support/three_variables.hpp"

#include <nullsat/module/certificate.hpp>
#include <nullsat/module/groebner_module.hpp>

#include <doctest/doctest.h>

using namespace nullsat;

namespace {

struct Rules : testing::ThreeVariables {
    Polynomials basis_of(const std::vector<Constraint>& constraints) {
        GroebnerModule module{ring};
        add_all(module, constraints);
        return module.basis();
    }
    // Whether there is a certificate that needs every constraint. It must verify.
    bool refutes(const std::vector<Constraint>& constraints) {
        const std::optional<Certificate> certificate = certify(ring, constraints).certificate;
        if (certificate) {
            verify_certificate(ring, constraints, certificate->to_string());
        }
        return certificate && certificate->premises().size() == constraints.size();
    }
};

} // namespace

TEST_CASE_FIXTURE(Rules, "a monomial becomes square-free, and a sum of even powers gives its terms") {
    CHECK(basis_of({eq(pow(x, 3) * y * y, 0)}) == Polynomials{x * y});
    CHECK(basis_of({eq(pow(x, 4) + 2 * y * y * z * z, 0)}) == Polynomials{x, y * z});
    CHECK(refutes({le(pow(x, 4) + y * y, 0), eq(x + y, 1)}));
    CHECK(refutes({eq(pow(x, 4) + y * y + 1, 0)}));
    CHECK_FALSE(refutes({eq(pow(x, 4) - y * y + 1, 0)}));
}

TEST_CASE_FIXTURE(Rules, "odd powers have one real root, and even ones do not") {
    CHECK(basis_of({eq(pow(x, 3), 8 * pow(y, 6))}) == Polynomials{y * y - Rational{1, 2} * x});
    CHECK(basis_of({eq(pow(x, 5), -32)}) == Polynomials{x + 2});
    CHECK(basis_of({eq(x * x, y * y)}) == Polynomials{x * x - y * y});
    CHECK(refutes({eq(pow(x, 3), pow(y, 3)), gt(x, y)}));
}

TEST_CASE_FIXTURE(Rules, "a positive semidefinite quadratic gives its squares") {
    CHECK(basis_of({eq(pow(x - y, 2) + 3 * pow(y + z - 1, 2), 0)}) == Polynomials{y + z - 1, x + z - 1});
    CHECK(refutes({le(x * x + x * y + y * y + x + 1, 0)}));
    CHECK(refutes({lt(pow(x * x - y * z, 2), 0)}));
    CHECK_FALSE(refutes({lt(x * x + 3 * x * y + y * y, 0)}));
}

TEST_CASE_FIXTURE(Rules, "a factor without a real root is dropped") {
    CHECK(basis_of({eq(x * (y * y + 1), 0)}) == Polynomials{x});
    CHECK(basis_of({eq(y * (pow(x, 4) + x + 1), 0)}) == Polynomials{y});
    CHECK(refutes({le(pow(x, 4) + x + 1, 0)}));
    CHECK_FALSE(refutes({eq(pow(x, 4) + 2 * x + 1, 0)}));
    CHECK(refutes({eq(x * (y - z), 0), gt(x, 1), gt(y, z)}));
}

#ifndef NULLSAT_MINIMAL
TEST_CASE_FIXTURE(Rules, "factoring gives the square-free part") {
    CHECK(basis_of({eq(pow(x + y, 3) * pow(x - 1, 2), 0)}) == Polynomials{(x + y) * (x - 1)});
    CHECK(basis_of({eq((x - y) * (x * x + y * y + 1), 0)}) == Polynomials{x - y});
    CHECK(refutes({lt((x * x - y * y) * (x + y), 0), gt(x, y)}));
}
#endif

TEST_CASE_FIXTURE(Rules, "inequalities on one polynomial are set against each other") {
    CHECK(refutes({ge(x * y + z, 3), lt(2 * x * y + 2 * z, 5)}));
    CHECK(refutes({ge(x + y, 1), ne(x + y, 1), le(x + y, 1)}));
    CHECK(refutes({ge(x, y), le(x, y), gt(x * z, y * z)}));
    CHECK_FALSE(refutes({ge(x + y, 1), ne(x + y, 2), le(x + y, 2)}));
}

TEST_CASE_FIXTURE(Rules, "signs of variables decide products and sums, before reduction and after") {
    CHECK(refutes({gt(x, 2), lt(y, 0), ge(x * y, z * z)}));
    CHECK(refutes({gt(x * y, 0), lt(x, 0), ge(y, 1)}));
    CHECK(basis_of({eq(x, y + z), gt(x, 0), gt(y, 0), lt(x * y, 0)}) == Polynomials{1});
    CHECK(refutes({eq(x * x + y * z, 0), gt(y, 0), gt(z, 0)}));
}

TEST_CASE_FIXTURE(Rules, "inequalities are added where that shortens them") {
    CHECK(refutes({lt(x + y, 1), ge(y, 1), ge(x, 0)}));
    CHECK(refutes({le(x * x, y * z), gt(y, 0), lt(z, 0)}));
    CHECK(refutes({le(x * x + y * z, y), gt(y, 0), gt(z, 1)}));
    CHECK_FALSE(refutes({lt(x + y, 1), le(y, 1), ge(x, 0)}));
}

TEST_CASE_FIXTURE(Rules, "a disequality is refuted by radical membership") {
    GroebnerModule module{ring, {.real_rules = false}};
    const Ids ids = add_all(module, {eq(pow(x + y, 3), z), eq(z, 0), ne(x + y, 0)});
    CHECK(module.check({}, Effort::quick) == Answer::unknown);
    Answer answer = Answer::unknown;
    for (int round = 0; round < 1000 && answer == Answer::unknown; ++round) {
        answer = module.check(Budget{5});
    }
    REQUIRE(answer == Answer::unsat);
    CHECK(module.infeasible_subset() == ids);
    module.remove(ids[2]);
    CHECK(module.basis() == Polynomials{z, pow(x + y, 3)});
    CHECK(refutes({eq(x * x, y * z), eq(y * y, x * z), eq(z * z, 2 * x * y), ne(x + y + z, 0)}));
}

TEST_CASE_FIXTURE(Rules, "announced constraints are propagated with their reasons") {
    GroebnerModule module{ring};
    module.inform(gt(x * y, 0));
    module.inform(lt(z, 5));
    module.check();
    CHECK(module.take_propagations().empty());
    const Ids ids = add_all(module, {eq(x, -y), ne(y, 0)});
    module.check({}, Effort::quick);
    const std::vector<Propagation> propagations = module.take_propagations();
    REQUIRE(propagations.size() == 1);
    CHECK(propagations[0].implied == le(x * y, 0));
    CHECK(propagations[0].reasons.front() == ids[0]);
}
