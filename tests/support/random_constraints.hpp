#pragma once

#include "tests/support/random_systems.hpp"

#include <nullsat/module/constraint.hpp>

namespace nullsat::testing {

/// Seeded constraints, with the shapes that the real rules and the sign rules look for.
class RandomConstraints : public RandomSystems {
public:
    using RandomSystems::RandomSystems;

    Polynomial shaped() {
        const Polynomial x = variable();
        const Polynomial y = variable();
        const Polynomial z = variable();
        const int k = between(-1, 1);
        switch (below(14)) {
        case 0:
        case 1:
            return x + k;
        case 2:
            return x * y;
        case 3:
            return x * x + y * y * z * z + k;
        case 4:
            return pow(x - y, 2) + pow(z + k, 2);
        case 5:
            return x * (y + k) * (z * z + 1);
        case 6:
            return pow(x, 3) + k * pow(y, 3);
        case 7:
            return pow(x + y + k, 2);
        case 8:
            return pow(x, 4) + k * x + 1;
        default:
            return polynomial();
        }
    }
    Relation relation() { return below(2) == 0 ? Relation::eq : static_cast<Relation>(between(1, 6)); }
    Constraint constraint() {
        Polynomial p = shaped();
        return {std::move(p), relation()};
    }
    /// One that holds at `point`.
    Constraint planted_constraint() {
        Constraint drawn = constraint();
        const Rational at_point = value(drawn.polynomial());
        if (allows(drawn.relation(), at_point.sign())) {
            return drawn;
        }
        return drawn.relation() == Relation::eq ? eq(drawn.polynomial(), at_point) : !drawn;
    }
    [[nodiscard]] bool holds(const Constraint& constraint) const {
        return allows(constraint.relation(), value(constraint.polynomial()).sign());
    }
};

} // namespace nullsat::testing
