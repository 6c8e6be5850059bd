#include "solver/src/model/evaluator.hpp"
#include "solver/src/model/spelling.hpp"
#include "tests/support/random_terms.hpp"

#include <nullsat/solver.hpp>

#include <doctest/doctest.h>

#include <numeric>

using namespace nullsat;
using model::Evaluator;
using std::array;
using term::Kind;
using term::Ref;

namespace {

Real solution(const std::string& conditions) {
    Solver solver;
    solver.run("(declare-const x Real)(assert (and " + conditions + "))(check-sat)");
    return solver.value("x");
}

Real square_root(int square) {
    return solution("(> x 0) (= (* x x) " + std::to_string(square) + ")");
}

/// The semantics, written out plainly. Truth is 1 or 0, and `constants[0]` is 1/0.
Rational plain_value(const term::Store& store, Ref term, const std::map<std::uint32_t, Rational>& constants) {
    std::vector<Rational> v;
    for (const Ref child : store.children(term)) {
        v.push_back(plain_value(store, child, constants));
    }
    const auto node_value = [&]() -> Rational {
        switch (store.kind(term)) {
        case Kind::truth:
            return 1;
        case Kind::number:
            return store.value(term.positive());
        case Kind::constant:
            return constants.at(term.index());
        case Kind::choice:
            return v[0] == 1 ? v[1] : v[2];
        case Kind::less:
            return v[0] < v[1] ? 1 : 0;
        case Kind::equal:
            return v[0] == v[1] ? 1 : 0;
        case Kind::sum:
            return std::accumulate(v.begin(), v.end(), Rational{});
        case Kind::quotient:
            return v[1] != 0 ? v[0] / v[1] : v[0] == 1 ? constants.at(0) : 0;
        case Kind::power:
            return v[0] * v[0] * v[0];
        default:
            return std::accumulate(v.begin(), v.end(), Rational{1}, std::multiplies{});
        }
    };
    const int offset = store.sort(term) == term::Sort::boolean ? 1 : 0;
    return term.negated() ? offset - node_value() : node_value();
}

} // namespace

TEST_CASE("kept values follow changes of model, and of the store") {
    for (std::uint32_t seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        term::Store store;
        testing::RandomTerms terms{store, seed};
        terms.grow(5);
        const std::size_t base = store.size();
        Evaluator evaluator{store};
        std::map<std::uint32_t, Rational> constants;
        Budget budget;
        for (int round = 0; round < 20; ++round) {
            terms.grow(3);
            constants[0] = terms.below(3);
            evaluator.begin_model({{model::zero_division, {{{1}, constants[0]}}}});
            for (const Ref x : terms.reals) {
                constants[x.index()] = terms.below(3) == 0 ? terms.below(3) - 1 : constants[x.index()];
                evaluator.assign(x, constants[x.index()]);
            }
            for (const Ref p : terms.booleans) {
                constants[p.index()] = terms.below(2);
                evaluator.assign_truth(p, constants[p.index()] == 1);
            }
            for (int query = 0; query < 4; ++query) {
                const Ref real = terms.real();
                const Ref formula = terms.formula();
                REQUIRE(evaluator.value(real, budget) == plain_value(store, real, constants));
                REQUIRE(evaluator.holds(formula, budget) == (plain_value(store, formula, constants) == 1));
            }
            if (round % 2 == 1) {
                terms.truncate(base);
                evaluator.truncate(base);
                store.truncate(base);
            }
        }
    }
}

TEST_CASE("only what a change reaches is evaluated again") {
    term::Store store;
    std::vector<Ref> constants;
    std::vector<Ref> formulas;
    for (int i = 0; i < 1000; ++i) {
        constants.push_back(store.constant(term::Sort::real));
        formulas.push_back(store.less(store.product(array{constants.back(), constants.back()}), store.number(2)));
    }
    Evaluator evaluator{store};
    const auto count_true = [&](int first_value, Budget& budget) {
        evaluator.begin_model({});
        for (const Ref constant : constants) {
            evaluator.assign(constant, constant == constants[0] ? first_value : 1);
        }
        return std::count_if(formulas.begin(), formulas.end(), [&](Ref f) { return evaluator.holds(f, budget); });
    };
    Budget first;
    Budget second;
    CHECK(count_true(1, first) == 1000);
    CHECK(count_true(5, second) == 999);
    CHECK(second.spent() * 500 < first.spent());
}

TEST_CASE("watched formulas are looked at again only after a change reaches them") {
    term::Store store;
    std::vector<Ref> constants;
    std::vector<Ref> bounds;
    for (int i = 0; i < 1000; ++i) {
        constants.push_back(store.constant(term::Sort::integer));
        bounds.push_back(-store.less(constants.back(), store.number(0, term::Sort::integer)));
    }
    Evaluator evaluator{store};
    evaluator.watch(store.conjunction(bounds));
    evaluator.begin_model({});
    Budget unlimited;
    CHECK(evaluator.violated(unlimited).empty());
    const std::uint32_t kept = evaluator.watched();
    evaluator.watch(-bounds[7]);
    evaluator.assign(constants[5], Rational{-1, 2});
    Budget little{20};
    CHECK(evaluator.violated(little).size() == 2);
    evaluator.unwatch(kept);
    CHECK(evaluator.violated(little) == std::vector{bounds[5]});
    CHECK(evaluator.value(constants[5], little) == -1);
}

TEST_CASE("a chain of long values follows a change, and each link can still be asked for") {
    term::Store store;
    std::vector<Ref> links{store.constant(term::Sort::real)};
    for (int i = 0; i < 6000; ++i) {
        links.push_back(store.sum(array{links.back(), links.back()}));
    }
    Evaluator evaluator{store};
    Budget budget;
    for (const int start : {1, 3, 5}) {
        evaluator.begin_model({});
        evaluator.assign(links[0], start);
        for (const std::uint32_t link : {6000U, 5000U, 5999U}) {
            CHECK(evaluator.value(links[link], budget) == start * pow(Rational{2}, link));
        }
    }
}

TEST_CASE("irrational values are exact") {
    term::Store store;
    const Ref x = store.constant(term::Sort::real);
    const Ref y = store.constant(term::Sort::real);
    const Ref ratio = store.quotient(y, x);
    const Ref vanishing = store.sum(array{y, -x, -x});
    const Ref by_zero = store.quotient(x, vanishing);
    Evaluator evaluator{store};
    Budget budget;
    evaluator.begin_model({{model::zero_division, {{{square_root(2)}, 7}}}});
    evaluator.assign(x, square_root(2));
    evaluator.assign(y, square_root(8));
    CHECK(evaluator.value(ratio, budget) == 2);
    CHECK(evaluator.value(by_zero, budget) == 7);
    CHECK(evaluator.value(store.power(store.sum(array{x, y}), 5), budget) == square_root(18 * 18 * 18 * 18 * 18));
    CHECK(evaluator.holds(store.less(x, y), budget));
    evaluator.begin_model({});
    evaluator.assign(x, square_root(2));
    evaluator.assign(y, square_root(18));
    CHECK(evaluator.value(ratio, budget) == 3);
    CHECK(evaluator.value(by_zero, budget) == 1);
}

TEST_CASE("numbers are spelt as clients read them") {
    CHECK(model::spell(Rational{2}) == "2.0");
    CHECK(model::spell(Rational{-1, 3}) == "(- (/ 1.0 3.0))");
    CHECK(model::spell_as_root_object(square_root(2)) == "(root-obj (+ (^ x 2) (- 2)) 2)");
    CHECK(model::spell_with_interval(square_root(3)) == "(root-of-with-interval (coeffs (- 3) 0 1) 1.0 2.0)");
    // The other root, -1/2 + sqrt(1/20), lies between -1 and 0 too.
    CHECK(model::spell_with_interval(solution("(= (+ (* 5 x x) (* 5 x) 1) 0) (< x (- 0.5))")) ==
          "(root-of-with-interval (coeffs 1 5 5) (- (/ 4.0 5.0)) (- (/ 7.0 10.0)))");
    CHECK(model::spell_as_decimal(square_root(2), 30) == "1.414213562373095048801688724209?");
    CHECK(model::spell_as_decimal(Rational{-1, 80}, 10) == "(- 0.0125)");
    CHECK(model::spell_as_decimal(Rational{-2, 3}, 3) == "(- 0.666?)");
    CHECK(model::spell_as_decimal(100, 4) == "100.0");
    CHECK(model::spell_as_decimal(100, 0) == "100.0");
    CHECK(model::spell_as_decimal(0, 2) == "0.0");
}
