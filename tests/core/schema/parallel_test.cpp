#include "core/src/schema/parallel.hpp"

#include <doctest/doctest.h>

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
    schema::in_parallel(3, budget, [](unsigned worker, Budget& own) { own.charge(10 + worker); });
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
    CHECK_THROWS_AS(schema::in_parallel(3, budget, work), LimitError);
}

TEST_CASE("the caller's limit stops workers that outlast the caller's own share") {
    Budget budget;
    budget.limit_time(std::chrono::milliseconds{20});
    const auto work = [](unsigned worker, Budget& own) {
        if (worker != 0) {
            work_for_ever(own);
        }
    };
    CHECK_THROWS_AS(schema::in_parallel(2, budget, work), BudgetExhausted);
}
