#include "core/src/number/simplest.hpp"

#include <nullsat/core.hpp>

#include <doctest/doctest.h>
#include <gmpxx.h>

#include <ostream>
#include <random>

using namespace nullsat;

namespace {

// Sizes cluster at the edge of a machine word, where the representation changes.
mpz_class edgy_integer(std::mt19937_64& random) {
    constexpr std::array<unsigned, 8> shifts{0, 3, 31, 32, 62, 63, 64, 130};
    const mpz_class size = (mpz_class{1} << shifts[random() % shifts.size()]) + static_cast<long>(random() % 5) - 2;
    return random() % 2 == 0 ? size : mpz_class{-size};
}

mpq_class edgy_fraction(std::mt19937_64& random) {
    const mpz_class denominator = random() % 2 == 0 ? mpz_class{1} : edgy_integer(random);
    mpq_class value{edgy_integer(random), denominator == 0 ? mpz_class{1} : denominator};
    value.canonicalize();
    return value;
}

Rational from(const mpq_class& value) {
    return Rational{value.get_mpq_t()};
}

} // namespace

TEST_CASE("arithmetic agrees with GMP across the word boundary") {
    std::mt19937_64 random{1};
    for (int round = 0; round < 20000; ++round) {
        const mpq_class a = edgy_fraction(random);
        const mpq_class b = edgy_fraction(random);
        REQUIRE(from(a) + from(b) == from(a + b));
        REQUIRE(from(a) - from(b) == from(a - b));
        REQUIRE(from(a) * from(b) == from(a * b));
        REQUIRE((from(a) * from(b)).hash() == from(a * b).hash());
        REQUIRE((from(a) < from(b)) == (a < b));
        REQUIRE(Rational::parse(a.get_str()).to_string() == a.get_str());
        REQUIRE(floor(from(a)) <= from(a));
        REQUIRE(from(a) < floor(from(a)) + 1);
        if (b != 0) {
            REQUIRE(from(a) / from(b) == from(a / b));
            const Rational divisor = gcd(from(a), from(b));
            REQUIRE(gcd(from(a) / divisor, from(b) / divisor) == 1);
        }
        REQUIRE(pow(from(a), 3) == from(a * a * a));
        Rational own = from(a);
        own *= own;
        own += own;
        REQUIRE(own == from(2 * a * a));
    }
}

TEST_CASE("the extreme machine integers convert exactly") {
    CHECK(Rational{std::numeric_limits<std::int64_t>::min()}.to_string() == "-9223372036854775808");
    CHECK(Rational{std::numeric_limits<std::uint64_t>::max()}.to_string() == "18446744073709551615");
}

TEST_CASE("numerals are read exactly, and anything else is refused") {
    CHECK(Rational::parse("1.") == 1);
    CHECK(Rational::parse("-0.125") == Rational{-1, 8});
    CHECK(Rational::parse("010") == 10);
    CHECK(Rational::parse("6/4") == Rational{3, 2});
    for (const char* text : {"", "-", ".", "1/", "/2", "1/0", "1e3", "1.2.3", " 1"}) {
        CHECK_THROWS_AS(Rational::parse(text), InputError);
    }
}

TEST_CASE("division by zero and huge powers throw") {
    CHECK_THROWS_AS(Rational(1, 0), UsageError);
    CHECK_THROWS_AS(pow(Rational{3}, 4000000000U), LimitError);
    CHECK(pow(Rational{-1}, 4000000001U) == -1);
    CHECK_THROWS_AS(static_cast<void>(Modular(4, 6).inverse()), UsageError);
    CHECK((Modular(5, 7) / Modular(3, 7)).value() == 4);
}

TEST_CASE("simplest_between finds the smallest denominator") {
    for (int low = -30; low < 30; ++low) {
        for (int high = low + 1; high < low + 12; ++high) {
            const Rational lower{low, 7};
            const Rational upper{high, 7};
            int denominator = 1;
            while (floor(lower * denominator) + 1 >= upper * denominator) {
                ++denominator;
            }
            const Rational found = simplest_between(lower, upper);
            REQUIRE((lower < found && found < upper));
            REQUIRE(found.denominator() == denominator);
        }
    }
    CHECK(simplest_between(std::nullopt, Rational{-2}) == -3);
    CHECK(simplest_between(std::nullopt, std::nullopt) == 0);
}

TEST_CASE("exact_root") {
    CHECK(exact_root(Rational{-8, 27}, 3) == Rational{-2, 3});
    CHECK_FALSE(exact_root(Rational{-4}, 2));
    CHECK_FALSE(exact_root(Rational{4, 3}, 2));
}
