#include "core/src/number/cost.hpp"

#include <doctest/doctest.h>

#include <locale>

using namespace nullsat;

TEST_CASE("a slice counts against its parent, and ends no later") {
    Budget whole{100};
    Budget part = whole.slice(30);
    CHECK(part.spend(29));
    CHECK_FALSE(part.spend(1000));
    CHECK(whole.spent() == 30);
    CHECK_FALSE(whole.exhausted());

    Budget rest = whole.slice(1000);
    CHECK_THROWS_AS(rest.charge(70), BudgetExhausted);
    CHECK(whole.exhausted());
    CHECK(whole.limit_reached() == Limit::steps);
}

TEST_CASE("a slice sees its parent's other limits") {
    std::atomic<bool> stop = false;
    Budget watched;
    Budget part = watched.watch(stop).slice(10);
    CHECK_FALSE(part.exhausted());
    stop = true;
    CHECK(part.exhausted());
    CHECK(part.limit_reached() == Limit::interrupt);

    Budget timed;
    CHECK_FALSE(timed.limit_time(std::chrono::seconds{0}).slice(10).spend());
    CHECK(timed.limit_reached() == Limit::time);

    Budget small;
    CHECK(small.limit_memory(1).exhausted());
    CHECK(small.limit_reached() == Limit::memory);
}

TEST_CASE("a very long time limit does not wrap") {
    Budget budget;
    CHECK_FALSE(budget.limit_time(std::chrono::duration<double>{1e30}).exhausted());
}

TEST_CASE("work that cannot pause is refused if it would pass a limit") {
    constexpr std::uint64_t a_day = 25'000'000ULL * 86'400;
    CHECK(Budget{}.admits(a_day, std::size_t{1} << 50U));

    Budget timed;
    Budget part = timed.limit_time(std::chrono::hours{1}).slice(10);
    CHECK(part.admits(a_day / 1000));
    CHECK_FALSE(part.admits(a_day));
    CHECK(timed.limit_reached() == Limit::time);
    CHECK(part.limit_reached() == Limit::time);

    Budget small;
    CHECK(small.limit_memory(std::size_t{1} << 40U).admits(0, std::size_t{1} << 30U));
    const Rational long_number = pow(Rational{3}, 100'000);
    CHECK_THROWS_AS(require_operations(long_number, long_number, std::uint64_t{1} << 30U, small), BudgetExhausted);
    CHECK(small.limit_reached() == Limit::memory);
}

TEST_CASE("the memory limit holds under a locale with a decimal comma") {
    struct French : std::numpunct<char> {
        char do_decimal_point() const override { return ','; }
        char do_thousands_sep() const override { return ' '; }
        std::string do_grouping() const override { return "\3"; }
    };
    const std::locale before = std::locale::global(std::locale{std::locale::classic(), new French});
    const bool is_exhausted = Budget{}.limit_memory(1).exhausted();
    std::locale::global(before);
    CHECK(is_exhausted);
}
