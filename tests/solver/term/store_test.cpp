#include "solver/src/term/conjuncts.hpp"
#include "solver/src/term/limits.hpp"
#include "solver/src/term/macros.hpp"

#include <doctest/doctest.h>

#include <array>

using namespace nullsat;
using namespace nullsat::term;
using std::array;

TEST_CASE("equal terms are one node, and signs are free") {
    Store store;
    const Ref x = store.constant(Sort::real);
    const Ref y = store.constant(Sort::real);
    CHECK(x != y);
    const Ref xy = store.product(array{x, y});
    const Ref half = store.number({1, 2});
    const std::size_t size = store.size();
    CHECK(store.product(array{-x, y}) == -xy);
    CHECK(store.number({-2, 4}) == -half);
    CHECK(store.size() == size);
}

TEST_CASE("constants fold") {
    Store store;
    const Ref x = store.constant(Sort::real);
    const Ref p = store.constant(Sort::boolean);
    const auto n = [&](const Rational& value) { return store.number(value); };
    CHECK(store.sum(array{n(2), x, n(-2)}) == x);
    CHECK(store.product(array{n(-2), x, n({1, 2})}) == -x);
    CHECK(store.product(array{x, n(0)}) == n(0));
    CHECK(store.quotient(n(3), n(-4)) == n({-3, 4}));
    CHECK(store.kind(store.quotient(n(3), n(0))) == Kind::quotient);
    CHECK(store.power(n({-2, 3}), 3) == n({-8, 27}));
    CHECK(store.less(n(-1), n(0)) == true_term);
    CHECK(store.equal(n(0), -n(0)) == true_term);
    CHECK(store.conjunction(array{true_term, p}) == p);
    CHECK(store.conjunction(array{p, false_term}) == false_term);
    CHECK(store.choice(false_term, n(1), x) == x);
    CHECK(store.equal(p, false_term) == -p);
    CHECK(store.equal(false_term, p) == -p);
}

TEST_CASE("truncating forgets exactly the newer nodes") {
    Store store;
    const Ref x = store.constant(Sort::real);
    const Ref kept = store.sum(array{x, store.number(7)});
    const std::size_t size = store.size();
    for (int round = 0; round < 3; ++round) {
        for (int i = 100; i < 5000; ++i) {
            REQUIRE(store.value(store.children(store.sum(array{x, store.number(i + round)}))[1]) == i + round);
        }
        store.truncate(size);
        CHECK(store.sum(array{x, store.number(7)}) == kept);
        CHECK(store.size() == size);
    }
}

TEST_CASE("repeated squaring meets a limit") {
    Store store;
    for (Ref term : {store.constant(Sort::real), store.number(3)}) {
        const auto square_often = [&] {
            for (int i = 0; i < 70; ++i) {
                term = store.product(array{term, term});
            }
        };
        CHECK_THROWS_AS(square_often(), LimitError);
    }
    CHECK_THROWS_AS(store.power(store.number(1'000'000'007), max_degree), LimitError);
    CHECK(store.power(store.number(-1), max_degree) == store.number(1));
}

TEST_CASE("parameters are replaced all at once, and the result is folded") {
    Store store;
    const Ref x = store.constant(Sort::real);
    const Ref a = store.parameter(Sort::real);
    const Ref b = store.parameter(Sort::real);
    const Ref body = -store.sum(array{store.product(array{a, a}), -b});
    Macros macros{store};
    const Ref f = macros.define(a, 2, body);
    std::size_t copied = 0;
    const auto call = [&](Ref first, Ref second) {
        return macros.expand(store.application(array{f, first, second}), copied);
    };
    CHECK(call(store.number(3), store.number(4)) == store.number(-5));
    CHECK(call(b, a) == -store.sum(array{store.product(array{b, b}), -a}));
    copied = max_expansion;
    CHECK_THROWS_AS(call(x, x), LimitError);
}

TEST_CASE("conjuncts come in order and once, and a disjunction stays whole") {
    Store store;
    const Ref p = store.constant(Sort::boolean);
    const Ref q = store.constant(Sort::boolean);
    const Ref both = store.conjunction(array{p, -q});
    CHECK(conjuncts(store, array{store.conjunction(array{both, q, both}), -both}) == std::vector{p, -q, q, -both});
}
