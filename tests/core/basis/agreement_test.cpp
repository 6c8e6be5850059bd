#include "core/src/polynomial/operations.hpp"
#include "tests/core/basis/fixture.hpp"
#include "tests/support/plain_buchberger.hpp"
#include "tests/support/random_systems.hpp"

#include <nullsat/core/prime_field.hpp>

using namespace nullsat;
using namespace nullsat::testing;

namespace {

Ideal draw_ideal(RandomSystems& random, std::size_t size) {
    Ideal ideal(size);
    std::generate(ideal.begin(), ideal.end(),
                  [&] { return random.below(8) == 0 ? random.polynomial() : random.planted(); });
    return ideal;
}

} // namespace

TEST_CASE("all algorithms agree with the textbook on random ideals") {
    for (unsigned seed = 0; seed < 240; ++seed) {
        CAPTURE(seed);
        RandomSystems random{seed, 3 + seed % 2, Order(seed % 3)};
        const Ideal ideal = draw_ideal(random, 2 + random.below(3));
        const Ideal expected = plain_buchberger(ideal);
        for (const Algorithm algorithm : all_algorithms) {
            CHECK(groebner_basis(ideal, {.algorithm = algorithm}) == expected);
        }
        CHECK(groebner_basis(ideal, {.algorithm = Algorithm::f4, .certify = true}) == expected);
    }
}

TEST_CASE("all algorithms agree modulo primes") {
    const std::array<Rational, 7> primes{
        2, 3, 32003, 2147483647, 4611686018427388039, pow(Rational{2}, 255) - 19, pow(Rational{2}, 521) - 1};
    for (unsigned seed = 0; seed < 420; ++seed) {
        CAPTURE(seed);
        RandomSystems random{seed, 5, Order(seed % 3)};
        const Ideal ideal = draw_ideal(random, 3 + random.below(3));
        const Ideal expected = groebner_basis(ideal, {.modulus = primes[seed % 7], .algorithm = Algorithm::buchberger});
        for (const Algorithm algorithm : all_algorithms) {
            CHECK(groebner_basis(ideal, {.modulus = primes[seed % 7], .algorithm = algorithm}) == expected);
        }
    }
}

TEST_CASE("elimination agrees with a lex basis") {
    for (unsigned seed = 0; seed < 100; ++seed) {
        CAPTURE(seed);
        RandomSystems random{seed, 4, Order::lex};
        const Ideal ideal = draw_ideal(random, 3 + seed % 2);
        Ideal expected = groebner_basis(ideal);
        std::erase_if(expected, [](const Polynomial& p) { return p.degree(0) + p.degree(1) > 0; });
        for (const Algorithm algorithm : schema_algorithms) {
            const BasisOptions options{.algorithm = algorithm, .certify = seed % 3 == 0};
            CHECK(eliminate(ideal, {random.ring.at(0), random.ring.at(1)}, options) == expected);
        }
    }
}

TEST_CASE("blocks of one variable each give the lex basis") {
    for (unsigned seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        RandomSystems graded{seed, 3};
        RandomSystems lex{seed, 3, Order::lex};
        const Ideal ideal = draw_ideal(graded, 2 + seed % 2);
        Ideal expected;
        for (const Polynomial& p : plain_buchberger(draw_ideal(lex, 2 + seed % 2))) {
            expected.emplace_back(&graded.ring, std::vector<Term>{p.begin(), p.end()});
        }
        for (const Algorithm algorithm : all_algorithms) {
            CHECK(groebner_basis(ideal, {.algorithm = algorithm, .blocks = {{1}, {1, Order::grlex}}}) == expected);
        }
        CHECK_THROWS_AS(groebner_basis<Polynomial>({graded.variable()}, {.blocks = {{2}, {2}}}), UsageError);
    }
}

TEST_CASE("a basis over a parameter gives the basis at a generic value of it") {
    const Rational value{1009, 733};
    for (unsigned seed = 0; seed < 100; ++seed) {
        CAPTURE(seed);
        RandomSystems random{seed, 4, Order(seed % 3)};
        const Variable parameter = random.ring.at(seed % 4);
        const auto specialised = [&](Ideal ideal) {
            Budget budget;
            for (Polynomial& p : ideal) {
                p = substitute(p, parameter.index(), value, budget);
                p = p.is_zero() ? p : p * p.leading_coefficient().inverse();
            }
            return ideal;
        };
        const Ideal ideal = draw_ideal(random, 2 + seed % 2);
        const BasisOptions options{.parameters = {parameter}};
        const Ideal basis = groebner_basis(ideal, options);
        CHECK(specialised(basis) == plain_buchberger(specialised(ideal)));
        CHECK(groebner_basis(ideal, {.algorithm = Algorithm::f4, .parameters = {parameter}}) == basis);
        CHECK(is_member(basis.back(), ideal, options));
        CHECK(is_member<Polynomial>(parameter, ideal, options) == (basis == Ideal{1}));
        CHECK_THROWS_AS(normal_form(ideal.front(), basis, options), UsageError);
    }
}

TEST_CASE("F4 and Buchberger agree on modules and syzygies, and cofactors multiply out") {
    for (unsigned seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        RandomSystems random{seed, 3, Order(seed % 3)};
        const Vectors columns{draw_ideal(random, 3), draw_ideal(random, 3)};
        Vectors generators;
        for (std::size_t i = 0; i < 3; ++i) {
            generators.push_back({columns[0][i], columns[1][i]});
        }
        const BasisOptions slow{.module_order = ModuleOrder(seed % 2), .algorithm = Algorithm::buchberger};
        const BasisOptions fast{
            .module_order = slow.module_order, .algorithm = Algorithm::f4, .certify = seed % 5 == 0};
        const Vectors basis = groebner_basis(generators, slow);
        CHECK(groebner_basis(generators, fast) == basis);

        const Vectors relations = syzygies(generators, fast);
        CHECK(relations == syzygies(generators, slow));
        CHECK(!relations.empty());
        for (std::size_t component = 0; component < 2; ++component) {
            CHECK(dot(relations.front(), columns[component]).is_zero());
            for (const BasisOptions& options : {slow, fast}) {
                CHECK(dot(cofactors(basis.front(), generators, options).value(), columns[component]) ==
                      basis.front()[component]);
            }
        }
    }
}

TEST_CASE("threads and random combinations leave a dense basis as it is") {
    Ring ring;
    while (ring.size() < 7) {
        ring.fresh_variable();
    }
    const Ideal system = katsura(ring);
    for (const int prime : {3, 1073741827}) {
        CHECK(groebner_basis(system, {.modulus = prime}) ==
              groebner_basis(system, {.modulus = prime, .algorithm = Algorithm::buchberger}));
    }
    CHECK(groebner_basis(system, {.certify = true, .threads = 2}) == groebner_basis(system));
    const Rational large = pow(Rational{2}, 127) - 1;
    CHECK(groebner_basis(system, {.modulus = large, .threads = 2}) == groebner_basis(system, {.modulus = large}));

    ring.fresh_variable();
    ring.fresh_variable();
    CHECK(groebner_basis(katsura(ring), {.modulus = 65521, .threads = 3}) ==
          groebner_basis(katsura(ring), {.modulus = 65521, .certify = true}));
}

TEST_CASE("a basis modulo a large prime is the image of the one over Q") {
    const PrimeField field{pow(Rational{2}, 255) - 19};
    for (const auto& [order, size] : {std::pair{Order::lex, 5U}, {Order::grevlex, 7U}}) {
        Ring ring{order};
        while (ring.size() < size) {
            ring.fresh_variable();
        }
        const Ideal over_q = groebner_basis(katsura(ring));
        for (const bool exact : {false, true}) {
            const Ideal basis =
                groebner_basis(katsura(ring), {.modulus = field.order(), .certify = exact, .threads = exact ? 1U : 2U});
            REQUIRE(basis.size() == over_q.size());
            for (std::size_t i = 0; i < basis.size(); ++i) {
                CHECK(field.image(basis[i]) == field.image(over_q[i]));
            }
        }
    }
}

TEST_CASE("FGLM finds Katsura's eliminant") {
    Ring ring{Order::lex};
    while (ring.size() < 5) {
        ring.fresh_variable();
    }
    const Ideal basis = groebner_basis(katsura(ring), {.certify = true, .threads = 2});
    REQUIRE(basis.size() == 5);
    CHECK(basis.front().leading_monomial() == Monomial{4, 16});
    for (const Polynomial& generator : katsura(ring)) {
        CHECK(plain_remainder(generator, basis).is_zero());
    }
}
