#include "core/src/basis/schema/term_order.hpp"

#include <doctest/doctest.h>

using namespace nullsat;
using schema::TermOrder;

namespace {

Monomial term_of(const TermOrder& order, Exponent x, Exponent y, std::uint32_t component) {
    return Monomial{0, x} * Monomial{1, y} * Monomial{order.unit_vector(component)};
}

} // namespace

// Example 2 of Maletzky and Immler. They count the last component and variable as the largest, so both are mirrored.
TEST_CASE("the lead of [2y + 3, x^2 - xy] depends on the module order") {
    TermOrder order{Order::lex, 2, ModuleOrder::pot, 2, 0, {}};
    schema::Element<Rational> p{{3, term_of(order, 0, 0, 0)},
                                {-1, term_of(order, 1, 1, 1)},
                                {2, term_of(order, 0, 1, 0)},
                                {1, term_of(order, 2, 0, 1)}};
    order.sort(p);
    CHECK(p.front() == Term{2, term_of(order, 0, 1, 0)});
    order.module_order = ModuleOrder::top;
    order.sort(p);
    CHECK(p.front() == Term{1, term_of(order, 2, 0, 1)});
}

TEST_CASE("tags come last, and eliminated variables before positions") {
    const TermOrder order{Order::grevlex, 2, ModuleOrder::pot, 2, 1, {false, true}};
    CHECK(std::is_gt(order.compare(term_of(order, 0, 0, 1), term_of(order, 9, 9, 2))));
    CHECK(std::is_gt(order.compare(term_of(order, 0, 1, 1), term_of(order, 9, 0, 0))));
    CHECK(std::is_gt(order.compare(term_of(order, 0, 1, 0), term_of(order, 9, 1, 1))));
}

TEST_CASE("on plain monomials it is the ring's order") {
    const auto monomial = [](Exponent code) {
        return Monomial{0, code % 3} * Monomial{1, code / 3 % 3} * Monomial{2, code / 9};
    };
    for (const Order base : {Order::grevlex, Order::grlex, Order::lex}) {
        const TermOrder order{base, 3, ModuleOrder::pot, 0, 0, {}};
        for (Exponent code = 0; code < 27 * 27; ++code) {
            const Monomial a = monomial(code % 27);
            const Monomial b = monomial(code / 27);
            CHECK((order.compare(a, b) == compare(a, b, base)));
        }
    }
}
