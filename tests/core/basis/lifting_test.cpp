#include "core/src/basis/buchberger.hpp"
#include "core/src/basis/certify.hpp"
#include "core/src/basis/multimodular.hpp"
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
    const Ideal basis{x * y - z * z, x * x - y * z, y * y * z - x * z * z};
    CHECK(algebra::proves_basis(elements(basis), generators, task));

    // The inputs and all S-pairs reduce to zero modulo these two as well.
    for (const Ideal& larger : {Ideal{1}, Ideal{y - z, x - z}}) {
        CHECK(algebra::all_reduce_to_zero(generators, elements(larger), task));
        CHECK(algebra::is_groebner_basis(elements(larger), task));
        CHECK(!algebra::proves_basis(elements(larger), generators, task));
    }
    CHECK(!algebra::proves_basis(elements({basis[0], basis[1]}), generators, task));
    CHECK(!algebra::proves_basis(elements({basis[0], basis[1], y * y * z - 2 * x * z * z}), generators, task));
    CHECK(!algebra::proves_basis(elements({basis[0], x * x - 2 * y * z, 2 * y * y * z - x * z * z}), generators, task));
}
