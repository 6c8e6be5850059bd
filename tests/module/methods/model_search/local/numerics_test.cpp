#include "module/src/methods/model_search/local/fraction.hpp"
#include "module/src/methods/model_search/local/univariate.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <random>
#include <set>

namespace nullsat::local {
namespace {

TEST_CASE("the simplest fraction has the least denominator that fits") {
    std::mt19937 engine{1};
    for (int round = 0; round < 2000; ++round) {
        const double low = static_cast<double>(engine() % 20'000) / 1009 - 10.0001;
        const double high = low + 1 / static_cast<double>(2 + engine() % 300);
        double denominator = 1;
        while (std::ceil(low * denominator) > high * denominator) {
            ++denominator;
        }
        const std::optional<Fraction> found = simplest_within(low, high);
        REQUIRE(found);
        CHECK(found->denominator == denominator);
        CHECK((low <= found->value() && found->value() <= high));
    }
    CHECK(simplest_within(-HUGE_VAL, -2.5)->value() == -3);
    CHECK_FALSE(simplest_within(std::nan(""), std::nan("")));
}

TEST_CASE("a fraction is recognised through noise, and an irrational number is not") {
    CHECK(recognise(-22.0 / 7 + 1e-13)->numerator == -22);
    CHECK(recognise(1e-14)->numerator == 0);
    CHECK_FALSE(recognise(std::sqrt(2.0)));
}

TEST_CASE("planted simple roots are all found") {
    std::mt19937 engine{1};
    for (unsigned round = 0; round < 300; ++round) {
        std::set<double> planted;
        while (planted.size() <= round % 7) {
            planted.insert(static_cast<double>(engine() % 41) / 4 - 5);
        }
        std::vector<double> p = round % 2 == 0 ? std::vector{-3.0} : std::vector{1.0, 1.0, 1.0};
        for (const double root : planted) {
            p.insert(p.begin(), 0);
            for (std::size_t i = 0; i + 1 < p.size(); ++i) {
                p[i] -= root * p[i + 1];
            }
        }
        std::vector<double> roots;
        approximate_roots(p, roots);
        REQUIRE(roots.size() == planted.size());
        for (const double root : roots) {
            CHECK(root == doctest::Approx(planted.extract(planted.begin()).value()).epsilon(1e-9));
        }
    }
}

} // namespace
} // namespace nullsat::local
