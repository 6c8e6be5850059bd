#pragma once

#include "tests/support/random_systems.hpp"

#include <nullsat/module/constraint.hpp>

namespace nullsat::testing {

/// Seeded constraints in the mix of large, largely linear systems, each of which holds at the hidden point.
class SparseSystems : public RandomSystems {
public:
    SparseSystems(unsigned seed, unsigned variables) : RandomSystems{seed, variables} {
        for (Rational& coordinate : point) {
            coordinate = between(-10, 10);
        }
    }

    /// Nine in ten are differences.
    Constraint equation() {
        const std::size_t shape = below(20);
        Polynomial p = variable();
        if (shape < 18) {
            p -= variable();
        }
        for (int terms = shape < 18 ? 0 : 2; terms > 0; --terms) {
            Polynomial term = between(1, 9);
            term *= variable();
            p += shape == 18 ? term : term * variable();
        }
        return eq(p, value(p));
    }

    /// `p` against a constant near its value, under any relation that holds.
    Constraint comparison(const Polynomial& p) {
        const int gap = between(-2, 2);
        for (;;) {
            if (const auto relation = static_cast<Relation>(between(1, 6)); allows(relation, gap)) {
                return {p - value(p) + gap, relation};
            }
        }
    }
};

} // namespace nullsat::testing
