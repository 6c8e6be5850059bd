#include "core/src/basis/schema/team.hpp"

#include <doctest/doctest.h>

#include <array>
#include <latch>

using namespace nullsat;

namespace {

[[noreturn]] void work_for_ever(Budget& budget) {
    while (true) {
        budget.charge();
    }
}

} // namespace

TEST_CASE("the work of all threads counts") {
    Budget budget;
    std::latch all_arrived{3};
    schema::Team{3}.run(budget, [&](unsigned worker, Budget& own) {
        all_arrived.arrive_and_wait();
        own.charge(10 + worker);
    });
    CHECK(budget.spent() == 33);
}

TEST_CASE("a worker's exception stops the others, and is the one that is thrown") {
    Budget budget;
    const auto work = [](unsigned worker, Budget& own) {
        if (worker == 1) {
            throw LimitError{"too large"};
        }
        work_for_ever(own);
    };
    CHECK_THROWS_AS(schema::Team{3}.run(budget, work), LimitError);
}

TEST_CASE("the caller's limit stops workers that outlast the caller's own share") {
    Budget budget;
    budget.limit_time(std::chrono::milliseconds{20});
    std::latch both_arrived{2};
    const auto work = [&](unsigned worker, Budget& own) {
        both_arrived.arrive_and_wait();
        if (worker != 0) {
            work_for_ever(own);
        }
    };
    CHECK_THROWS_AS(schema::Team{2}.run(budget, work), BudgetExhausted);
}

TEST_CASE("a team serves many jobs, also after a failure and after it has gone to sleep") {
    schema::Team team{3};
    Budget budget;
    CHECK_THROWS_AS(team.run(budget, [](unsigned, Budget&) { throw LimitError{"too large"}; }), LimitError);
    std::this_thread::sleep_for(std::chrono::milliseconds{20});
    std::array<int, 3> jobs{};
    for (int job = 0; job < 100; ++job) {
        std::latch all_arrived{3};
        team.run(budget, [&](unsigned worker, Budget&) {
            ++jobs.at(worker);
            all_arrived.arrive_and_wait();
        });
    }
    CHECK(jobs == std::array{100, 100, 100});
}

TEST_CASE("for_each visits each index once, whatever the grain") {
    schema::Team team{3};
    for (const std::size_t grain : {1U, 7U, 100U, 500U}) {
        Budget budget;
        std::vector<int> visits(100);
        team.for_each(visits.size(), grain, budget, [&](std::size_t index, Budget& own) {
            ++visits.at(index);
            own.charge();
        });
        CHECK(visits == std::vector(100, 1));
        CHECK(budget.spent() == 100);
    }
}
