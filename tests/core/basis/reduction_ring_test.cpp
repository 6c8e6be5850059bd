#include <nullsat/core/reduction_ring.hpp>

#include "tests/core/basis/fixture.hpp"
#include "tests/support/random_systems.hpp"

#include <bit>

using namespace nullsat;
using namespace nullsat::testing;

namespace {

/// A user's ring: the polynomials over GF(2) modulo t^8, as bytes. Its ideals are the powers of t.
struct Series {
    unsigned bits;

    [[nodiscard]] bool is_zero() const { return bits == 0; }
    [[nodiscard]] bool is_one() const { return bits == 1; }
    [[nodiscard]] std::string to_string() const { return std::to_string(bits); }
    [[nodiscard]] int order() const { return std::countr_zero(bits); }
    Series& operator+=(Series other) { return *this = {bits ^ other.bits}; }
    Series operator-() const { return *this; }
    Series operator*(Series other) const {
        unsigned product = 0;
        for (unsigned i = 0; i < 8; ++i) {
            product ^= (bits >> i & 1U) * other.bits << i;
        }
        return {product & 0xFFU};
    }
    bool operator==(const Series&) const = default;
};

struct TruncatedSeries {
    using Element = Series;

    static Series unit(Series a) {
        Series u{1};
        while (!std::has_single_bit((u * a).bits)) {
            u.bits += 2;
        }
        return u;
    }
    static Series quotient(Series a, Series b) { return Series{a.bits >> b.order()} * unit(b); }
    static bool divides(Series a, Series b) { return a.order() <= b.order(); }
    static std::pair<Series, Series> lcm_factors(Series a, Series b) {
        const unsigned multiple = std::max(a.bits, b.bits);
        return {{multiple / a.bits}, {multiple / b.bits}};
    }
    static std::pair<Series, Series> gcd_factors(Series a, Series b) {
        return {{a.bits <= b.bits ? 1U : 0U}, {a.bits <= b.bits ? 0U : 1U}};
    }
    static Series annihilator(Series a) { return {256 / a.bits % 256}; }
};

static_assert(ReductionRing<Integers> && ReductionRing<Polynomials<Polynomials<TruncatedSeries>>>);
static_assert(!ReductionRing<Series>);

} // namespace

TEST_CASE_FIXTURE(Grevlex, "over Z, criterion 1 also needs coprime leading coefficients") {
    CHECK(groebner_basis({2 * x + 1, 2 * y + 1}, {.integers = true}) == Ideal{2 * y + 1, x + y + 1});
    CHECK(groebner_basis({2 * x + 1, 2 * y}, {.integers = true}) == Ideal{y, 2 * x + 1});
}

TEST_CASE_FIXTURE(Grevlex, "a basis over Z is strong") {
    CHECK(groebner_basis({2 * x, 3 * y}, {.integers = true}) == Ideal{3 * y, 2 * x, x * y});
    CHECK(groebner_basis(Ideal{-12, 18}, {.integers = true}) == Ideal{6});
    CHECK(normal_form(-7 * x, {3 * x}, {.integers = true}) == 2 * x);
    CHECK(!is_member(x, {2 * x}, {.integers = true}));
    CHECK(syzygies({4 * x, 6 * y}, {.integers = true}) == Vectors{{3 * y, -2 * x}});
}

TEST_CASE_FIXTURE(Grevlex, "Z/n needs annihilator pairs, so one element need not be a basis") {
    CHECK(groebner_basis({2 * x + 1}, {.modulus = 4}) == Ideal{1});
    CHECK(groebner_basis({2 * x + 1}, {.modulus = 6}) == Ideal{3, x + 2});
    CHECK(groebner_basis({2 * x + 1}, {.modulus = pow(Rational{2}, 64)}) == Ideal{1});
    CHECK(syzygies({2 * x}, {.modulus = 6}) == Vectors{{3}});
}

TEST_CASE("a basis over Z or Z/n depends on the ideal alone, and its members have cofactors") {
    for (unsigned seed = 0; seed < 150; ++seed) {
        CAPTURE(seed);
        RandomSystems random{seed, 3, Order(seed % 2)};
        const int modulus = std::array{0, 12, 64, 0, 30}[seed % 5];
        const BasisOptions options{.modulus = modulus, .integers = true};
        const Ideal ideal{2 * random.planted(), random.planted(), random.planted()};
        const Ideal basis = groebner_basis(ideal, options);

        const Polynomial member = dot({random.polynomial(), random.polynomial(), random.polynomial()}, ideal);
        CHECK(normal_form(member, basis, options).is_zero());
        CHECK(groebner_basis({member, ideal[2], ideal[1] + random.polynomial() * ideal[0], -ideal[0]}, options) ==
              basis);
        CHECK(normal_form(dot(cofactors(member, ideal, options).value(), ideal) - member, {}, options).is_zero());

        // Z/n is Z with one more generator.
        if (modulus != 0) {
            Ideal lifted = groebner_basis({ideal[0], ideal[1], ideal[2], modulus}, {.integers = true});
            std::erase(lifted, Polynomial{modulus});
            CHECK(lifted == basis);
        }
    }
}

TEST_CASE_FIXTURE(Grevlex, "a user's ring") {
    using P = BasicPolynomial<Series>;
    const Polynomials polynomials{TruncatedSeries{}, ring};
    const Monomial one{};
    const Monomial u{x.index()};
    Budget budget;
    // t^4 x + t^3 is t^3 times a unit, since t is nilpotent.
    const std::vector<P> basis = polynomials.groebner_basis({P{&ring, {{{16}, u}, {{8}, one}}}}, budget);
    CHECK(basis == std::vector{P{Series{8}}});
    CHECK(polynomials.normal_form(P{&ring, {{{13}, u}}}, basis, budget) == P{&ring, {{{5}, u}}});
}

TEST_CASE("polynomials over a reduction ring are one again") {
    for (unsigned seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        RandomSystems random{seed, 2, Order::lex};
        const int modulus = seed % 2 == 0 ? 0 : 12;
        // Z[x0, x1] in lex order is Z[x1][x0].
        Ring outer;
        outer.variable("x0");
        const auto nested = [&](const Ideal& ideal) {
            std::vector<BasicPolynomial<Polynomial>> result;
            for (const Polynomial& p : ideal) {
                std::vector<BasicTerm<Polynomial>> terms;
                for (const Term& term : p) {
                    terms.push_back({{&random.ring, {{term.coefficient, term.monomial.without(0)}}},
                                     Monomial{0, term.monomial.degree(0)}});
                }
                result.emplace_back(&outer, std::move(terms));
            }
            return result;
        };
        const Ideal ideal{2 * random.planted(), random.planted(), random.planted() * random.variable()};
        const Polynomials tower{Polynomials{Integers{modulus}, random.ring}, outer};
        Budget budget;
        const auto basis = tower.groebner_basis(nested(ideal), budget);
        const auto expected = nested(groebner_basis(ideal, {.modulus = modulus, .integers = true}));
        CHECK(std::is_permutation(basis.begin(), basis.end(), expected.begin(), expected.end()));
    }
}
