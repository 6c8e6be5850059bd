#include "core/src/support/debt.hpp"

#include <doctest/doctest.h>

using namespace nullsat;

TEST_CASE("work that overran a turn is paid for in later ones") {
    Debt debt;
    CHECK(debt.attempt(250, -1, [](Budget& credit) { return credit.charge(1000), 1; }) == -1);
    for (int turn = 0; turn < 2; ++turn) {
        Budget budget{100};
        CHECK_THROWS_AS(debt.pay(budget), BudgetExhausted);
    }
    Budget last{100};
    debt.pay(last);
    CHECK(last.spent() == 50);
}
