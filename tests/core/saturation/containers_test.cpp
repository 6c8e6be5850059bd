#include "core/src/saturation/origins.hpp"

#include <doctest/doctest.h>

using namespace nullsat;
using namespace nullsat::groebner;

TEST_CASE("a pop restores every container") {
    Trail trail;
    Cell cell{trail, 7};
    Table table{trail};
    Stack<std::string> stack{trail};
    Agenda<Index> agenda{trail};
    stack.push("kept");
    agenda.push(5, 50);
    for (int round = 0; round < 2; ++round) {
        trail.push();
        cell.set(8);
        table.set(100, 1);
        stack.release(0);
        stack.release(stack.push("freed"));
        CHECK(stack[1].empty());
        agenda.push(2, 20);
        trail.push();
        cell.advance();
        table.set(100, 2);
        agenda.pop();
        agenda.pop();
        CHECK(agenda.empty());
        trail.pop();
        CHECK(cell.get() == 8);
        CHECK(table[100] == 1);
        CHECK(agenda.top() == 20);
        trail.pop();
        CHECK(cell.get() == 7);
        CHECK(table[100] == none);
        CHECK(stack.size() == 1);
        CHECK(stack[0] == "kept");
        CHECK(agenda.top() == 50);
    }
}

TEST_CASE("items swept out of a list come back on a pop") {
    Trail trail;
    Lists lists{trail};
    for (Index item = 0; item < 5; ++item) {
        lists.insert(3, item);
    }
    const auto keep_all = [](Index) { return true; };
    trail.push();
    lists.insert(3, 6);
    lists.sweep(3, [](Index item) { return item % 2 == 0; });
    CHECK(lists.sweep(3, keep_all) == 4);
    trail.pop();
    CHECK(lists.sweep(3, keep_all) == 5);
    CHECK(lists.front(3) == 4);
}

TEST_CASE("a long chain of unions expands in linear work, and a pop drops what was cached") {
    Trail trail;
    Origins origins{trail};
    Budget budget;
    trail.push();
    const Origin first = origins.join(Origin::premise(1'000'000), Origin::premise(3));
    CHECK(origins.premises(first, budget) == std::vector<Index>{3, 1'000'000});
    Origin chain = first;
    for (Index premise = 4; premise < 50'000; ++premise) {
        chain = origins.join(chain, Origin::premise(premise));
    }
    CHECK(origins.premises(chain, budget).size() == 49'998);
    CHECK(budget.spent() < 200'000);
    trail.pop();
    const Origin reused = origins.join(Origin::premise(1), Origin::premise(2));
    CHECK(reused == first);
    CHECK(origins.premises(reused, budget) == std::vector<Index>{1, 2});
}

TEST_CASE("a path holds just the edges between its ends, whichever way they point") {
    Trail trail;
    Origins origins{trail};
    Budget budget;
    for (VariableIndex variable = 0; variable < 4; ++variable) {
        origins.forest().link(variable, variable + 1, Origin::premise(variable));
    }
    trail.push();
    origins.forest().link(1, 9, Origin::premise(10));
    CHECK(origins.premises(Origin::path(9, 3), budget) == std::vector<Index>{1, 2, 10});
    trail.pop();
    origins.forest().link(9, 4, Origin::premise(11));
    const Origin both = origins.join(Origin::path(9, 3), Origin::path(0, 2));
    CHECK(origins.premises(both, budget) == std::vector<Index>{0, 1, 3, 11});
}
