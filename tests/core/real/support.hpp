#pragma once

#include "core/src/polynomial/operations.hpp"
#include "core/src/real/roots.hpp"

#include <doctest/doctest.h>

#include <random>

namespace nullsat::real::test {

struct Fixture {
    Ring ring;
    Variable x = ring.variable("x");
    Variable y = ring.variable("y");
    Variable z = ring.variable("z");
    Budget budget;
    std::mt19937_64 random{20240607};

    [[nodiscard]] Polynomial read(std::string_view text) const { return parse_polynomial(ring, text); }
    /// Counted from 1 at the smallest.
    Real root(std::string_view text, std::size_t index) { return real_roots(read(text), budget).at(index - 1); }
    int between(int low, int high) { return low + static_cast<int>(random() % static_cast<unsigned>(high - low + 1)); }

    /// In the first `variables` variables, each to at most `degree`.
    Polynomial random_polynomial(VariableIndex variables, int degree, int terms) {
        Polynomial sum;
        for (int i = 0; i < terms; ++i) {
            Polynomial term = between(-9, 9);
            for (VariableIndex variable = 0; variable < variables; ++variable) {
                term *= pow(ring.at(variable), static_cast<Exponent>(between(0, degree)));
            }
            sum += term;
        }
        return sum;
    }
};

} // namespace nullsat::real::test
