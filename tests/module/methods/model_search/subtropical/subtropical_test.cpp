#include "module/src/methods/model_search/subtropical/subtropical_module.hpp"

#include <nullsat/module/strategy.hpp>

#include <doctest/doctest.h>

#include <ostream>
#include <random>

using namespace nullsat;
using subtropical::SubtropicalModule;

namespace {

/// A product of short positive sums, with the sign turned of the term that grows fastest in a random direction.
Polynomial with_one_negative_vertex(const std::vector<Variable>& x, std::mt19937& random) {
    Polynomial product = 1;
    for (int factor = 0; factor < 6; ++factor) {
        const auto any = [&] { return x[random() % x.size()]; };
        const Polynomial first = any();
        const Polynomial second = any();
        product = product * (first * any() + 3 * second + 2);
    }
    std::vector<std::int64_t> direction(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) {
        // The low digits break ties.
        direction[i] = (static_cast<std::int64_t>(random() % 19) - 9) * (1 << 24) + (1 << (4 * i));
    }
    const auto growth = [&](const Term& term) {
        std::int64_t sum = 0;
        for (const Power& power : term.monomial) {
            sum += power.exponent * direction[power.variable];
        }
        return sum;
    };
    const Term vertex = *std::max_element(product.begin(), product.end(),
                                          [&](const Term& a, const Term& b) { return growth(a) < growth(b); });
    return product - Polynomial::from_sorted(product.ring(), {{vertex.coefficient + 1, vertex.monomial}});
}

} // namespace

TEST_CASE("a polynomial with one negative vertex has a positive root, also in short turns and by default") {
    for (unsigned seed = 0; seed < 30; ++seed) {
        CAPTURE(seed);
        std::mt19937 random{seed};
        Ring ring;
        std::vector<Variable> x;
        const std::unique_ptr<Module> module = make_module(ring, seed % 5 == 0 ? "default" : "subtropical");
        while (x.size() < 5) {
            module->add(gt(x.emplace_back(ring.fresh_variable()), 0));
        }
        const Polynomial p = with_one_negative_vertex(x, random);
        module->add(eq(p, 0));
        Answer answer = Answer::unknown;
        for (std::uint64_t steps = 100; answer == Answer::unknown && steps < 10'000'000; steps += steps / 2) {
            answer = module->check(Budget{steps});
        }
        REQUIRE(answer == Answer::sat);
        CHECK(module->model().value(p) == 0);
    }
}

TEST_CASE("several inequalities need champions that agree, and bounds give signs") {
    Ring ring;
    const Variable x = ring.variable("x");
    const Variable y = ring.variable("y");
    const Variable z = ring.variable("z");
    SubtropicalModule module{ring};
    module.add(lt(x, -3));
    module.add(lt(pow(x, 3) * y + 1000 * y * y + 1000, 0));
    module.add(gt(y * z + pow(x, 2), 500 * pow(x, 4) + pow(z, 2)));
    module.add(lt(z, 1));
    CHECK(module.check() == Answer::unknown);
    module.remove(module.constraints()[2]);
    module.add(gt(pow(y, 3) * z + pow(x, 2), 500 * pow(x, 4) + pow(z, 2)));
    REQUIRE(module.check() == Answer::sat);
    CHECK(module.model()[x] < -3);
}

TEST_CASE("it gives up where no term can dominate, on two equations and on a false constant") {
    Ring ring;
    const Variable x = ring.variable("x");
    const Variable y = ring.variable("y");
    const std::vector<std::vector<Constraint>> problems{
        {lt(x * x - 3 * x + 2, 0)}, {eq(x * y, 2), eq(x, y)}, {gt(x, 0), lt(Polynomial{1}, 0)}, {lt(x * x, 0)}};
    for (const std::vector<Constraint>& problem : problems) {
        SubtropicalModule module{ring};
        for (const Constraint& constraint : problem) {
            module.add(constraint);
        }
        CHECK(module.check() == Answer::unknown);
    }
}
