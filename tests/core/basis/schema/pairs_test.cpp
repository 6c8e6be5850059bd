#include "core/src/basis/schema/schema.hpp"

#include <doctest/doctest.h>

using namespace nullsat;
using namespace nullsat::schema;

namespace {

Monomial xyz(Exponent x, Exponent y, Exponent z) {
    return Monomial{0, x} * Monomial{1, y} * Monomial{2, z};
}

std::vector<Monomial> surviving_lcms(const std::vector<Monomial>& leads, std::uint32_t rank = 0) {
    const TermOrder order{Order::grevlex, 3, ModuleOrder::pot, rank, 0, {}};
    Budget budget;
    Pairs pairs{order, budget};
    for (ElementId element = 0; element < leads.size(); ++element) {
        pairs.update({element, leads[element], leads[element].degree()});
    }
    std::vector<Monomial> lcms;
    while (pairs.size() > 0) {
        lcms.push_back(pairs.select(Selection::one_pair).front().lcm);
    }
    return lcms;
}

} // namespace

TEST_CASE("the product criterion holds for polynomials and not for vectors") {
    CHECK(surviving_lcms({xyz(1, 0, 0), xyz(0, 1, 0)}).empty());
    const Monomial first{4};
    const Monomial second{5};
    CHECK(surviving_lcms({xyz(1, 0, 0) * first, xyz(0, 1, 0) * first}, 2) == std::vector{xyz(1, 1, 0) * first});
    CHECK(surviving_lcms({xyz(1, 1, 0) * first, xyz(1, 0, 1) * second}, 2).empty());
}

TEST_CASE("the chain criterion drops an old pair") {
    CHECK(surviving_lcms({xyz(2, 0, 1), xyz(0, 2, 1), xyz(1, 1, 1)}) == std::vector{xyz(1, 2, 1), xyz(2, 1, 1)});
}

TEST_CASE("of three pairs with one lcm, two stay") {
    CHECK(surviving_lcms({xyz(1, 1, 0), xyz(0, 1, 1), xyz(1, 0, 1)}) == std::vector{xyz(1, 1, 1), xyz(1, 1, 1)});
}

TEST_CASE("completion stops at a constant") {
    Budget budget;
    Statistics statistics;
    const Task task{{Order::grevlex, 3, ModuleOrder::pot, 0, 0, {}}, Part::whole, false, 1, &budget, &statistics};
    int calls = 0;
    const auto find_one = [&](std::span<const Pair> /*selected*/, std::span<const Lead> /*basis*/,
                              const Update& update) {
        ++calls;
        update({{2, Monomial{}, 1}});
    };
    const std::vector<Lead> basis =
        complete({{0, xyz(1, 0, 0), 1}, {1, xyz(0, 5, 0), 5}}, Selection::one_pair, find_one, task, false);
    CHECK(calls == 1);
    REQUIRE(basis.size() == 1);
    CHECK(basis.front().monomial.is_one());
}
