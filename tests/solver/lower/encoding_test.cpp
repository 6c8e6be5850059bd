#include "solver/src/lower/expander.hpp"
#include "solver/src/smt/problem.hpp"
#include "tests/support/random_terms.hpp"

#include <doctest/doctest.h>

using namespace nullsat;
using std::array;
using term::Ref;
using term::Sort;

namespace {

/// Gives each leaf a small value, and each abbreviation the value that its definition gives it.
struct ValuedVariables final : encode::Variables {
    VariableIndex variable(Ref leaf) override {
        const VariableIndex made = ring.variable("x" + std::to_string(leaf.index())).index();
        point.set(made, value_of(leaf));
        return made;
    }
    VariableIndex abbreviation(Polynomial polynomial, Budget& /*budget*/) override {
        ++abbreviations;
        widest = std::max({widest, polynomial.size(), polynomial.leading_monomial().size()});
        const VariableIndex made = ring.fresh_variable().index();
        point.set(made, point.value(polynomial));
        return made;
    }
    static int value_of(Ref leaf) { return leaf.index() % 3 == 0 ? 1 : -1; }

    Ring ring;
    Model point;
    std::size_t abbreviations = 0;
    std::size_t widest = 0; // in summands, or in variables
};

/// A chain of `length` links, each made from the last one and a new constant.
struct Chain {
    template <class Link> Chain(int length, Link link) {
        for (int i = 0; i < length; ++i) {
            constants.push_back(store.constant(Sort::real));
            links.push_back(i == 0 ? constants[0] : link(store, links.back(), constants.back()));
        }
    }

    /// Checks the expansions of `terms` at a point, and returns the steps that they took.
    std::uint64_t expand(std::span<const Ref> terms) {
        model::Evaluator evaluator{store};
        evaluator.begin_model({});
        for (const Ref constant : constants) {
            evaluator.assign(constant, ValuedVariables::value_of(constant));
        }
        encode::Expander expander{store, variables.ring, variables};
        Budget budget;
        Budget other;
        for (const Ref term : terms) {
            const Polynomial expanded = expander.expand(term, budget);
            REQUIRE(variables.point.value(expanded) == evaluator.value(term, other));
        }
        return budget.spent();
    }

    term::Store store;
    std::vector<Ref> constants;
    std::vector<Ref> links;
    ValuedVariables variables;
};

Ref add_link(term::Store& store, Ref last, Ref x) {
    return store.sum(array{last, x});
}

Answer check(encode::Problem& problem, std::span<const Ref> assumptions = {}) {
    Budget budget{50'000'000};
    return problem.check(assumptions, budget);
}

} // namespace

TEST_CASE("a long sum is expanded whole, in linear work") {
    Chain chain{30'000, add_link};
    CHECK(chain.expand({&chain.links.back(), 1}) < 10 * chain.links.size());
    CHECK(chain.variables.abbreviations == 0);
}

TEST_CASE("what would take quadratic work or more is abbreviated") {
    constexpr int length = 12'000;
    constexpr std::uint64_t linear_work = 6'000'000 + 300 * length;
    SUBCASE("every partial sum, the longest first") {
        Chain chain{length, add_link};
        std::reverse(chain.links.begin(), chain.links.end());
        CHECK(chain.expand(chain.links) < linear_work);
    }
    SUBCASE("Horner's scheme") {
        Chain chain{length, [](term::Store& store, Ref last, Ref x) {
                        return store.sum(array{store.product(array{last, x}), store.number(1)});
                    }};
        CHECK(chain.expand({&chain.links.back(), 1}) < linear_work);
    }
    SUBCASE("a product of many sums") {
        Chain chain{200, [](term::Store& store, Ref last, Ref x) {
                        return store.product(array{last, store.sum(array{x, store.number(2)})});
                    }};
        CHECK(chain.expand({&chain.links.back(), 1}) < linear_work);
        CHECK(chain.variables.abbreviations > 0);
    }
}

TEST_CASE("a wide product stays small, and is the same in any order and nesting") {
    for (const int offset : {0, 2}) {
        const auto factor = [&](term::Store& store, Ref x) { return store.sum(array{x, store.number(offset)}); };
        Chain chain{1, add_link};
        term::Store& store = chain.store;
        std::vector<Ref> factors;
        Ref nested = store.number(1);
        for (int i = 0; i < 500; ++i) {
            factors.push_back(factor(store, chain.constants.emplace_back(store.constant(Sort::real))));
            nested = store.product(array{factors.back(), nested});
        }
        const Ref flat = store.product(factors);
        CHECK(chain.expand(array{flat}) < 50'000);
        CHECK(chain.variables.widest <= 8);

        const Catalog catalog;
        encode::Problem problem{store, catalog};
        Budget little{200'000};
        CHECK(problem.check(array{-store.equal(flat, nested)}, little) == Answer::unsat);
    }
}

TEST_CASE("sharing that is exponential as a tree is expanded exactly") {
    Chain chain{300, [](term::Store& store, Ref last, Ref /*x*/) { return store.sum(array{last, last}); }};
    CHECK(chain.expand({&chain.links.back(), 1}) < 20'000);
    CHECK(chain.variables.abbreviations == 0);
}

TEST_CASE("at a fixed point, a formula is sat exactly if it evaluates to true") {
    const Catalog catalog;
    for (std::uint32_t seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        term::Store store;
        testing::RandomTerms terms{store, seed};
        encode::Problem problem{store, catalog};
        model::Evaluator expected{store};
        expected.begin_model({});
        for (const Ref x : terms.reals) {
            const int value = terms.below(4) - 1;
            expected.assign(x, value);
            problem.add(store.equal(x, store.number(value)), false);
        }
        for (const Ref p : terms.booleans) {
            problem.add(-p, false);
        }
        terms.grow(6);
        const std::size_t base = store.size();
        for (int round = 0; round < 5; ++round) {
            problem.push();
            const Ref formula = terms.grow(5);
            // Fixes division by zero as the evaluator has it.
            for (std::size_t index = store.size(); index-- > 0;) {
                if (const Ref term = Ref::to(index); store.kind(term) == term::Kind::quotient) {
                    const Ref zero = store.number(0);
                    const Ref by_zero = store.equal(store.children(term)[1], zero);
                    problem.add(-store.conjunction(array{by_zero, -store.equal(term, zero)}), false);
                }
            }
            Budget budget;
            const Ref true_one = formula.negated_if(!expected.holds(formula, budget));
            REQUIRE(check(problem, array{true_one}) == Answer::sat);
            REQUIRE(check(problem, array{-true_one}) == Answer::unsat);
            terms.truncate(base);
            expected.truncate(base);
            problem.pop(base);
        }
    }
}

TEST_CASE("a definition made on a popped level is made again") {
    const Catalog catalog;
    term::Store store;
    encode::Problem problem{store, catalog};
    const Ref small = store.choice(store.constant(Sort::boolean), store.number(1), store.number(2));
    const Ref x = store.constant(Sort::real);
    const Ref one_over = store.quotient(store.number(1), small);
    problem.add(store.less(x, small), false);
    for (const Ref impossible : {store.less(store.number(1), one_over), store.less(store.number(2), x)}) {
        for (int round = 0; round < 2; ++round) {
            problem.push();
            problem.add(store.less(store.number(0), one_over), false);
            CHECK(check(problem) == Answer::sat);
            problem.add(impossible, false);
            CHECK(check(problem) == Answer::unsat);
            problem.pop(store.size());
        }
    }
}

TEST_CASE("a check that runs out while encoding goes on from there") {
    const Catalog catalog;
    term::Store store;
    encode::Problem problem{store, catalog};
    const Ref x = store.constant(Sort::real);
    Ref selected = x;
    for (int i = 1; i <= 100; ++i) {
        selected = store.choice(store.constant(Sort::boolean), store.number(i), selected);
    }
    problem.add(store.less(store.number(0), x), false);
    problem.push();
    problem.add(store.less(selected, store.number(0)), false);
    for (std::uint64_t steps = 1; steps < 300; steps += 7) {
        Budget budget{steps};
        REQUIRE(problem.check({}, budget) != Answer::sat);
    }
    CHECK(check(problem) == Answer::unsat);
}
