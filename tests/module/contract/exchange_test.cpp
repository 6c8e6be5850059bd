#include "module/src/contract/exchange.hpp"

#include <doctest/doctest.h>

using namespace nullsat;

TEST_CASE("a lemma reaches each other search once, over its own ring, unless it has a private variable") {
    Ring first;
    Ring second;
    const Variable x = first.fresh_variable();
    const Variable twin = second.fresh_variable();
    Exchange exchange;
    exchange.open(1);
    Exchange::Counter giver{exchange, first};
    Exchange::Counter taker{exchange, second};
    giver.give({lt(x, 1), gt(x, 0)});
    giver.give({gt(x, 0), lt(x, 1)});
    const Variable slack = first.fresh_variable();
    giver.give({lt(slack, 1), gt(slack, 0)});
    CHECK(giver.take().empty());
    const std::vector<Lemma> taken = taker.take();
    REQUIRE(taken.size() == 1);
    CHECK(taken.front() == Lemma{lt(twin, 1), gt(twin, 0)});
    CHECK(taken.front().front().polynomial().ring() == &second);
    CHECK(taker.take().empty());
}
