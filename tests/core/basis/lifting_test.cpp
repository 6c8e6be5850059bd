#include "core/src/basis/buchberger.hpp"
#include "core/src/basis/certify.hpp"
#include "core/src/basis/multimodular.hpp"
#include "core/src/basis/rank_proof.hpp"
#include "tests/core/basis/fixture.hpp"

using namespace nullsat;
using namespace nullsat::testing;

namespace {

struct Lifting : Grevlex {
    Budget budget;
    schema::Statistics statistics;
    schema::Task task{
        {Order::grevlex, 3, ModuleOrder::pot, 0, 0, {}}, schema::Part::whole, false, 1, &budget, &statistics};

    static schema::Elements<Rational> elements(const Ideal& ideal) {
        schema::Elements<Rational> result;
        for (const Polynomial& p : ideal) {
            result.emplace_back(p.begin(), p.end());
        }
        return result;
    }
    f4::Basis<algebra::Rationals> packed(const Ideal& basis) {
        return f4::pack(algebra::Rationals{}, elements(basis), task.order, budget);
    }
    bool lifts_to(const Ideal& generators, std::vector<std::uint32_t> primes, const Ideal& basis) {
        return algebra::multimodular_f4(elements(generators), algebra::Primes{0, std::move(primes)}, task)
                   .elements(budget) == elements(basis);
    }
};

} // namespace

TEST_CASE_FIXTURE(Lifting, "{1} modulo a prime proves nothing over Q") {
    CHECK(groebner_basis({x + y, x + 8 * y - 1}, {.modulus = 7}) == Ideal{1});
    CHECK(lifts_to({x + y, x + 8 * y - 1}, {7}, {read("y-1/7"), read("x+1/7")}));
    CHECK(statistics.unlucky_primes == 1);
}

TEST_CASE_FIXTURE(Lifting, "an unlucky prime among the later ones is left out") {
    CHECK(lifts_to({x + y, x + 8 * y - 1}, {11, 7}, {read("y-1/7"), read("x+1/7")}));
    CHECK(statistics.unlucky_primes == 1);
}

TEST_CASE_FIXTURE(Lifting, "a row that vanishes only modulo the first prime is recovered") {
    CHECK(lifts_to({x + y, x + 8 * y}, {7}, {y, x}));
    CHECK(statistics.unlucky_primes == 1);
}

TEST_CASE_FIXTURE(Lifting, "a coefficient may vanish modulo the first prime or a later one") {
    const Ideal generators{x + y + 9, y + 2};
    CHECK(lifts_to(generators, {7}, {y + 2, x + 7}));
    CHECK(lifts_to(generators, {11, 7}, {y + 2, x + 7}));
}

TEST_CASE_FIXTURE(Lifting, "a prime that divides a coefficient is not used") {
    CHECK(lifts_to({read("7*x+y/11")}, {7, 11}, {read("x+y/77")}));
    CHECK(statistics.unlucky_primes == 0);
}

TEST_CASE_FIXTURE(Lifting, "a fraction that only looks small is not accepted") {
    const Rational product = Rational{2147483647} * 2147483629;
    CHECK(lifts_to({x - (product + 5)}, {2147483647, 2147483629}, {x - (product + 5)}));
}

TEST_CASE_FIXTURE(Lifting, "large and unrelated fractions are recovered") {
    const Polynomial p = read("x + 3^900/2^700*y - 5^20/7^500*z + 1/11");
    CHECK(lifts_to({p}, {}, {p}));
}

TEST_CASE_FIXTURE(Lifting, "a proof takes both inclusions") {
    const auto generators = elements({x * x - y * z, x * y - z * z});
    const auto proves = [&](const Ideal& candidate) {
        return algebra::proves_basis(packed(candidate), generators, task);
    };
    const Ideal basis{x * y - z * z, x * x - y * z, y * y * z - x * z * z};
    CHECK(proves(basis));

    // The inputs and all S-pairs reduce to zero modulo these two as well.
    for (const Ideal& larger : {Ideal{1}, Ideal{y - z, x - z}}) {
        CHECK(algebra::all_reduce_to_zero(generators, elements(larger), task));
        CHECK(!proves(larger));
    }
    CHECK(!proves({basis[0], basis[1]}));
    CHECK(!proves({basis[0], basis[1], y * y * z - 2 * x * z * z}));
    CHECK(!proves({basis[0], x * x - 2 * y * z, y * y * z - x * z * z}));
}

TEST_CASE_FIXTURE(Lifting, "a system with solutions at infinity is proved through its homogenisation") {
    const Ideal ideal{x * y - 1, x * x - y * z, z * z - x};
    CHECK(groebner_basis(ideal, {.certify = true}) == groebner_basis(ideal, {.algorithm = Algorithm::buchberger}));
    // Here the generators reduce to zero and the leads are right, but homogenising shows further ones.
    CHECK(!algebra::proves_basis(packed(groebner_basis(ideal)), elements(ideal), task));
}

TEST_CASE_FIXTURE(Lifting, "a rank proof sees an error in any coefficient, however small") {
    ring.fresh_variable();
    ring.fresh_variable();
    task.order.variables = 5;
    const auto truth = packed(groebner_basis(katsura(ring)));
    std::vector<schema::Pair> pairs;
    for (schema::ElementId second = 0; second < truth.size(); ++second) {
        for (schema::ElementId first = 0; first < second; ++first) {
            pairs.push_back({lcm(truth.skeleton.leads[first], truth.skeleton.leads[second]), 0, first, second});
        }
    }
    std::sort(pairs.begin(), pairs.end(),
              [](const auto& a, const auto& b) { return compare(a.lcm, b.lcm, Order::lex) < 0; });
    schema::Team team{1};
    const f4::Matrix matrix = f4::Macaulay{truth.skeleton, task.order, 10, budget}.with_pairs(pairs, team, budget);
    CHECK(algebra::RankProof{truth, task}.holds(matrix));
    // The first element is linear, and any tail leaves it a part of a basis.
    for (std::size_t element = 1; element < truth.size(); ++element) {
        auto wrong = truth;
        wrong.tails[element][element % wrong.tails[element].size()] += pow(Rational{1, 3}, 200);
        task.threads = 1 + element % 2;
        CHECK(!algebra::RankProof{wrong, task}.holds(matrix));
    }
}

TEST_CASE_FIXTURE(Lifting, "a rank proof adds primes until they outweigh its vectors") {
    // Reducing x^40 gives 7^1200, far more than any row holds.
    const Rational large = pow(Rational{7}, 30);
    const Ideal basis{x - large * y, pow(x, 40) - pow(large, 40) * pow(y, 40)};
    const std::array pair{schema::Pair{Monomial{0, 40}, 0, 0, 1}};
    schema::Team team{1};
    const auto primes_for = [&](const Polynomial& second) {
        const auto candidate = packed({basis[0], second});
        const f4::Matrix matrix =
            f4::Macaulay{candidate.skeleton, task.order, 40, budget}.with_pairs(pair, team, budget);
        statistics.primes = 0;
        return algebra::RankProof{candidate, task}.holds(matrix) ? statistics.primes.load() : 0;
    };
    CHECK(primes_for(pow(x, 40) - large * pow(x, 39) * y) * 31 > pow(large, 40).bits());
    CHECK(primes_for(basis[1]) > 0);
    CHECK(primes_for(basis[1] + pow(y, 40)) == 0);
}
