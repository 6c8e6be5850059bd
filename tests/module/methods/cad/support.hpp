#pragma once

#include "core/src/real/roots.hpp"

#include <nullsat/module/module.hpp>

#include <doctest/doctest.h>

#include <random>

namespace nullsat::cell::test {

/// Small random systems. Their polynomials are sparse, with small coefficients and shared factors, so that tangents,
/// vanishing leading coefficients and polynomials that vanish on a whole line are common.
struct Systems {
    Ring ring;
    std::array<Variable, 4> variables{ring.variable("x"), ring.variable("y"), ring.variable("z"), ring.variable("w")};
    std::mt19937_64 random{91};

    int between(int low, int high) { return low + static_cast<int>(random() % static_cast<unsigned>(high - low + 1)); }
    [[nodiscard]] Polynomial read(std::string_view text) const { return parse_polynomial(ring, text); }

    Polynomial sparse(int dimension, int degree) {
        Polynomial sum;
        for (int terms = between(2, 4); terms > 0; --terms) {
            Polynomial term = between(1, 2) * (2 * between(0, 1) - 1);
            for (int factors = between(0, degree); factors > 0; --factors) {
                term *= variables.at(static_cast<std::size_t>(between(0, dimension - 1)));
            }
            sum += term;
        }
        return sum;
    }

    Polynomial polynomial(int dimension) {
        Polynomial first = sparse(dimension, dimension > 3 ? 2 : between(2, 3));
        switch (between(0, 7)) {
        case 0:
            return first * sparse(dimension, 1);
        case 1:
            return pow(sparse(dimension, 1), 2) * sparse(dimension, 1);
        case 2:
            return pow(sparse(dimension, 1), 2) + pow(sparse(dimension, 1), 2) - between(0, 2);
        default:
            return first;
        }
    }

    Relation relation() { return between(0, 5) == 0 ? Relation::eq : static_cast<Relation>(between(1, 6)); }

    std::vector<Constraint> system(int dimension) {
        std::vector<Constraint> constraints;
        for (int count = between(dimension, dimension + 3); count > 0; --count) {
            constraints.emplace_back(polynomial(dimension), relation());
        }
        return constraints;
    }

    /// Each constraint holds at one point, which has irrational coordinates and lies on several of the boundaries.
    std::vector<Constraint> planted(int dimension) {
        Budget budget;
        Model point;
        std::vector<Constraint> constraints;
        for (int i = 0; i < dimension; ++i) {
            const Variable x = variables.at(static_cast<std::size_t>(i));
            const Polynomial p = sparse(i + 1, 2) + x * x;
            const auto roots = real::real_roots(p, x.index(), point, budget);
            if (roots && !roots->empty()) {
                point.set(x, roots->at(random() % roots->size()));
                constraints.emplace_back(p, static_cast<Relation>(2 + between(0, 1) * (1 + 3 * between(0, 1))));
            }
        }
        for (int count = 0; count < 4; ++count) {
            const Constraint constraint{polynomial(dimension), relation()};
            constraints.push_back(constraint.holds(point) ? constraint : !constraint);
        }
        return constraints;
    }
};

} // namespace nullsat::cell::test
