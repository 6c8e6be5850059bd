#include "module/src/contract/back_off.hpp"
#include "module/src/contract/race.hpp"

#include <doctest/doctest.h>

using namespace nullsat;

TEST_CASE("failures in a row grow rare, and a success ends the pauses") {
    BackOff pace{2, 0, -1};
    std::vector<int> tried;
    for (int round = 0; round < 36; ++round) {
        if (pace.is_due()) {
            round >= 32 ? pace.note_success() : pace.note_failure(1);
            tried.push_back(round);
        }
        pace.earn(1);
    }
    CHECK(tried == std::vector{1, 2, 4, 8, 16, 32, 33, 34, 35});
}

TEST_CASE("a race shares steps by weight, goes on after a pause, and drops who meets a limit") {
    Race race{100};
    race.enter(0, 1);
    race.enter(1, 3);
    race.enter(2, 1);
    race.enter(3, 0);
    std::array<std::uint64_t, 4> spent{};
    const auto run = [&](std::size_t runner, Budget& turn) {
        while (runner != 2 && spent[1] < 300'000) {
            ++spent.at(runner);
            turn.charge();
        }
        return runner == 2 ? throw LimitError{"too large"} : Answer::unsat;
    };
    Budget first{50'000};
    CHECK_THROWS_AS(race.run(first, run), BudgetExhausted);
    Budget rest;
    CHECK(race.run(rest, run) == Answer::unsat);
    CHECK(race.winner() == 1);
    CHECK(race.has_met_limit());
    CHECK(spent[0] > 60'000);
    CHECK(spent[0] < 160'000);
    CHECK(spent[3] == 0);
}
