#include "core/src/number/gmp.hpp"
#include "core/src/number/product_sums.hpp"

#include <doctest/doctest.h>

using namespace nullsat;

namespace {

// Around each number of limbs that is treated in a way of its own, with the top bit set or not.
std::vector<Rational> field_orders() {
    const auto two_to = [](std::uint32_t exponent) { return pow(Rational{2}, exponent); };
    return {2,
            3,
            65521,
            two_to(64) - 59,
            two_to(64) + 13,
            two_to(127) - 1,
            two_to(255) - 19,
            two_to(256) - 189,
            two_to(256) + 297,
            two_to(521) - 1};
}

} // namespace

TEST_CASE("field arithmetic agrees with GMP's integers") {
    gmp_randclass random{gmp_randinit_default};
    for (const Rational& order : field_orders()) {
        CAPTURE(order);
        const PrimeField field{order};
        const mpz_class prime = to_gmp(order).get_num();
        const auto least = [&](const mpz_class& value) {
            return Rational{mpz_class{(value % prime + prime) % prime}.get_mpz_t()};
        };
        std::vector<mpz_class> numbers{0, 1, -1, -2, prime / 2};
        std::generate_n(std::back_inserter(numbers), 8, [&] { return mpz_class{random.get_z_range(4 * prime)}; });
        ProductSums sums{field, 2};
        mpz_class total;
        for (const mpz_class& x : numbers) {
            for (const mpz_class& y : numbers) {
                const FieldElement a = field(Rational{x.get_mpz_t()});
                const FieldElement b = field(Rational{y.get_mpz_t()});
                CHECK((a + b).value() == least(x + y));
                CHECK((a - b).value() == least(x - y));
                CHECK((a * b).value() == least(x * y));
                CHECK((-a).value() == least(-x));
                CHECK((a == b) == (least(x) == least(y)));
                CHECK((a.hash() == b.hash()) == (a == b));
                CHECK(a.is_one() == (least(x) == 1));
                CHECK((least(y) == 0 ? b.is_zero() : a / b * b == a));
                sums.add(1, a, b);
                total += x * y;
            }
        }
        CHECK(sums.take(1).value() == least(total));
        CHECK(sums.take(1).is_zero());
        CHECK(sums.take(0).is_zero());
    }
}

TEST_CASE("a field takes fractions and polynomials, and refuses what has no value") {
    const PrimeField field{7};
    CHECK(field(Rational{-1, 2}).to_string() == "3");
    CHECK_THROWS_AS((void)field(Rational{1, 14}), UsageError);
    CHECK_THROWS_AS((void)field.zero().inverse(), UsageError);
    for (const Rational& order : {Rational{0}, Rational{1}, Rational{-7}, Rational{7, 2}, Rational{561}}) {
        CHECK_THROWS_AS(PrimeField{order}, UsageError);
    }

    Ring ring;
    const Variable x = ring.variable("x");
    const FieldPolynomial p = field.image(x + 8);
    CHECK((p * p * p * p * p * p * p).to_string() == "x^7+1");
    CHECK(field.image(7 * x - 1).to_string() == "6");
}
