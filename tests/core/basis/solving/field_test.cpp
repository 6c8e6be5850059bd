#include "tests/core/basis/fixture.hpp"
#include "tests/support/random_systems.hpp"

#include <nullsat/core/solve.hpp>

#include <algorithm>

using namespace nullsat;
using namespace nullsat::testing;

namespace {

std::vector<FieldPolynomial> images_in(const PrimeField& field, const Ideal& ideal) {
    std::vector<FieldPolynomial> images;
    for (const Polynomial& p : ideal) {
        images.push_back(field.image(p));
    }
    return images;
}

} // namespace

TEST_CASE_FIXTURE(Grevlex, "roots in small fields are those that trying all elements finds") {
    std::mt19937 random{1};
    Budget budget;
    for (const unsigned order : {2U, 3U, 5U, 31U}) {
        const PrimeField field{order};
        for (int round = 0; round < 60; ++round) {
            Polynomial p = pow(x, 40);
            for (int terms = 0; terms < 3; ++terms) {
                p += random() % order * pow(x, static_cast<Exponent>(random() % 40));
            }
            std::vector<FieldElement> expected;
            for (unsigned value = 0; value < order; ++value) {
                Model point;
                point.set(x, value);
                if (field(point.value(p).rational()).is_zero()) {
                    expected.push_back(field(value));
                }
            }
            CHECK(roots(field.image(p), budget) == expected);
        }
        CHECK(roots(field.image(pow(x, order) - x), budget).size() == order);
        CHECK(roots(field.one(), budget).empty());
    }
}

TEST_CASE_FIXTURE(Grevlex, "planted roots are found in a large field, under a budget") {
    const PrimeField field{pow(Rational{2}, 255) - 19};
    const Rational large = pow(Rational{3}, 150);
    // 2 is not a square there.
    const FieldPolynomial p = field.image(y * y * pow(y - large, 3) * (y + 1) * (y - 5) * (y * y - 2));
    Budget budget;
    CHECK(roots(p, budget) == std::vector{field(0), field(5), field(large), field(-1)});
    Budget small{budget.spent() / 2};
    CHECK_THROWS_AS((void)roots(p, small), BudgetExhausted);
    CHECK_THROWS_AS((void)roots({}, budget), UsageError);
    CHECK_THROWS_AS((void)roots(field.image(x * y), budget), UsageError);
    CHECK_THROWS_AS((void)roots(field.image(pow(x, 1'000'000) - 2), budget), LimitError);
}

TEST_CASE("solutions in small fields are those that trying all points finds") {
    std::size_t finite = 0;
    for (unsigned seed = 0; seed < 200; ++seed) {
        CAPTURE(seed);
        const int order = std::array{2, 3, 5, 7}[seed % 4];
        const PrimeField field{order};
        RandomSystems random{seed, 3};
        const Ideal ideal{random.planted() * random.polynomial(), random.planted(),
                          random.planted() * random.polynomial()};
        const FieldSolutions solutions = solve(field, images_in(field, ideal),
                                               {.unknowns = {random.ring.at(0), random.ring.at(1), random.ring.at(2)}});
        std::vector<std::vector<FieldElement>> expected;
        for (int code = 0; code < order * order * order; ++code) {
            random.point = {code / order / order, code / order % order, code % order};
            if (std::all_of(ideal.begin(), ideal.end(),
                            [&](const auto& p) { return field(random.value(p)).is_zero(); })) {
                expected.push_back({field(random.point[0]), field(random.point[1]), field(random.point[2])});
            }
        }
        CHECK(solutions.dimension >= 0);
        if (solutions.dimension == 0) {
            ++finite;
            CHECK(solutions.points == expected);
            CHECK((expected.size() <= solutions.count && solutions.count <= solutions.count_with_multiplicity));
        }
    }
    CHECK(finite > 50);
}

TEST_CASE_FIXTURE(Lex, "solutions outside the field are counted, and multiple ones once") {
    const PrimeField two{2};
    const FieldSolutions small = solve(two, images_in(two, {pow(x, 8) + x * x, y * y + x}));
    CHECK(small.count == 4);
    CHECK(small.count_with_multiplicity == 16);
    CHECK(small.points.size() == 2);

    const PrimeField field{pow(Rational{2}, 255) - 19};
    const FieldSolutions large =
        solve(field, images_in(field, {(x * x - 2) * pow(x - 4, 2), y * y - x * x, 3 * z - y}));
    CHECK(large.count == 6);
    CHECK(large.count_with_multiplicity == 8);
    CHECK(large.points.size() == 2);
    CHECK(large.points.front() == std::vector{field(4), field(4), field(Rational{4, 3})});

    CHECK(solve(field, {field.one()}).dimension == -1);
    CHECK(solve(field, {}).points.size() == 1);
    CHECK(solve(field, {}, {.unknowns = {x}}).dimension == 1);
    CHECK_THROWS_AS((void)solve(field, {two.image(x)}), UsageError);
}
