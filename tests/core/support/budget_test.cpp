#include <nullsat/core/budget.hpp>

#include <doctest/doctest.h>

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
