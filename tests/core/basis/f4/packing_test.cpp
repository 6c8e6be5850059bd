#include "core/src/basis/f4/monomial_table.hpp"

#include <doctest/doctest.h>

#include <numeric>
#include <random>

using namespace nullsat;
using namespace nullsat::f4;

TEST_CASE("packed terms order, divide and unpack as sparse ones do") {
    std::mt19937 random{3};
    const auto below = [&](unsigned bound) { return static_cast<unsigned>(random() % bound); };
    for (unsigned round = 0; round < 150; ++round) {
        schema::TermOrder order{Order(round % 3), 1 + below(12), ModuleOrder(below(2)), below(3), 0, {}};
        order.tags = order.rank > 0 ? below(3) : 0;
        for (VariableIndex variable = 0; round % 4 == 0 && variable < order.variables; ++variable) {
            order.eliminated.push_back(below(2) == 0);
        }
        for (std::size_t left = order.variables; round % 5 < 2 && left > 1; left -= order.blocks.back().size) {
            order.blocks.push_back({1 + random() % (left - 1), Order(below(3))});
        }
        std::vector<VariableIndex> variables(order.variables + below(2));
        std::iota(variables.begin(), variables.end(), 0U);
        const Packing packing{order, variables, 8U << below(3)};
        const auto draw = [&] {
            Monomial term = order.rank > 0 ? Monomial{order.unit_vector(below(order.rank + order.tags))} : Monomial{};
            for (unsigned factors = below(4); factors > 0; --factors) {
                term = term * Monomial{variables[random() % variables.size()]};
            }
            return term;
        };
        for (int pair = 0; pair < 40; ++pair) {
            const Monomial a = draw();
            const Monomial b = draw();
            std::vector<Word> words;
            packing.pack(a, words);
            packing.pack(b, words);
            const Word* second = &words[packing.words()];
            CHECK(packing.unpack(second) == b);
            CHECK(packing.less(words.data(), second) == std::is_lt(order.compare(a, b)));
            CHECK(packing.divides(words.data(), second) == a.divides(b));
            CHECK(packing.divisor_mask(second) == schema::DivisorMasks{order}.of(b));
        }
    }
}

TEST_CASE("the table numbers each product once, and notices overflow") {
    const schema::TermOrder order{Order::grevlex, 2, ModuleOrder::pot, 0, 0, {}};
    const Packing packing{order, {0, 1}, 8};
    std::vector<Word> powers;
    for (Exponent exponent = 0; exponent < 64; ++exponent) {
        packing.pack(Monomial{0, exponent}, powers);
    }
    MonomialTable table{packing};
    std::vector<MonomialId> products(powers.size());
    for (const Word& factor : powers) {
        CHECK_FALSE(table.find_products(&factor, powers, products.data()));
        table.add_products(&factor, powers, products.data());
        std::vector<MonomialId> again(powers.size());
        CHECK(table.find_products(&factor, powers, again.data()));
        CHECK(again == products);
    }
    CHECK(table.size() == 127);
    CHECK(packing.unpack(table.at(products.back())) == Monomial{0, 126});
    CHECK(table.ascending().back() == products.back());
    const Word highest = *table.at(products.back());
    CHECK_FALSE(table.find_products(&highest, powers, products.data()));
    CHECK_THROWS_AS(table.add_products(&highest, powers, products.data()), PackingOverflow);
    CHECK_THROWS_AS(packing.pack(Monomial{0, 100} * Monomial{1, 28}, powers), PackingOverflow);
}
