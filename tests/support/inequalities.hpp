#pragma once

#include <nullsat/module/constraint.hpp>

#include <random>
#include <string>
#include <vector>

namespace nullsat::testing {

/// `left` is at least `right` wherever the conditions hold, and equal to it somewhere.
struct Inequality {
    const char* name;
    std::vector<const char*> positive;
    std::vector<const char*> not_negative;
    std::vector<const char*> zero;
    const char* left;
    const char* right;

    /// The conditions, and last that `left` is below `right` times the factor.
    [[nodiscard]] std::vector<Constraint> denial(Ring& ring, const Rational& factor = 1) const {
        for (const char* variable : {"a", "b", "c", "d", "e", "p", "q", "r", "s"}) {
            ring.variable(variable);
        }
        std::vector<Constraint> facts;
        const auto add = [&](const std::vector<const char*>& texts, Relation relation) {
            for (const char* text : texts) {
                facts.emplace_back(parse_polynomial(ring, text), relation);
            }
        };
        add(positive, Relation::gt);
        add(not_negative, Relation::ge);
        add(zero, Relation::eq);
        facts.push_back(lt(parse_polynomial(ring, left), factor * parse_polynomial(ring, right)));
        return facts;
    }
};

/// Each needs another part of the search. Both sides are positive where they are equal.
inline std::vector<Inequality> tight_inequalities() {
    // clang-format off
    return {
        {"a singular Gram matrix", {}, {}, {}, "(a^2+b^2+c^2)^2", "3*(a^3*b+b^3*c+c^3*a)"},
        {"a multiplier that is a form", {}, {}, {},
         "(a^2+b^2+c^2+d^2+e^2)^2", "4*(a^2*b^2+b^2*c^2+c^2*d^2+d^2*e^2+e^2*a^2)"},
        {"a mean of monomials", {}, {}, {}, "(a*b*c*d)^2*(a^2+b^2+c^2+d^2)+1", "5*(a*b*c*d)^2"},
        {"a mean that is tight away from 1", {}, {}, {}, "a^4*b^2+a^2*b^4+8", "6*a^2*b^2"},
        {"means and a binomial", {"a", "b", "c", "d", "e"}, {"a*b*c*d*e-1"}, {}, "a^2+b^2+c^2+d^2+e^2", "a+b+c+d+e"},
        {"a mean within an equation", {"a", "b", "c", "d"}, {}, {"a+b+c+d-10"}, "27648", "a*b^2*c^3*d^4"},
        {"an ordering", {}, {"a", "b", "c", "d"}, {},
         "a^4+b^4+c^4+d^4+2*a*b*c*d", "a^2*(b^2+c^2+d^2)+b^2*(c^2+d^2)+c^2*d^2"},
        {"cyclic fractions", {"a", "b", "c", "d"}, {}, {"p*(b+c)-a", "q*(c+d)-b", "r*(d+a)-c", "s*(a+b)-d"},
         "p+q+r+s", "2"},
        {"denominators that need squares", {"a", "b", "c"}, {}, {"a^2+b^2+c^2-3", "p*(2-a)-1", "q*(2-b)-1", "r*(2-c)-1"},
         "p+q+r", "3"},
        {"a triangle", {"a", "b", "c", "a+b-c", "b+c-a", "c+a-b"}, {}, {},
         "a^3*b+b^3*c+c^3*a", "a^2*b^2+b^2*c^2+c^2*a^2"},
        {"homogenising", {}, {"a", "b", "c"}, {"a+b+c-1"}, "7+54*a*b*c", "27*(a*b+b*c+c*a)"},
        {"multiples of an equation", {}, {}, {"a^2+b^2+c^2-9"}, "10+a*b*c", "2*(a+b+c)"},
        {"products of bounds", {}, {"a", "b", "c", "1-a", "1-b", "1-c"}, {}, "(1-a)*(1-b)*(1-c)+a+b+c", "1"},
    };
    // clang-format on
}

/// A sum of `count` random squares of degree four that all vanish at one point with whole coordinates.
inline Polynomial planted_squares(Ring& ring, int count, std::mt19937& random) {
    const auto small = [&] { return static_cast<int>(random() % 5) - 2; };
    std::vector<Polynomial> offsets;
    for (const char* name : {"a", "b", "c", "d"}) {
        offsets.push_back(ring.variable(name) - small());
    }
    Polynomial sum;
    for (int k = 0; k < count; ++k) {
        Polynomial root;
        for (int term = 0; term < 5; ++term) {
            Polynomial product = offsets[random() % 4];
            product *= random() % 3 == 0 ? 1 : offsets[random() % 4];
            root += small() * product;
        }
        sum += root * root;
    }
    return sum;
}

} // namespace nullsat::testing
