#pragma once

#include <nullsat/module/module.hpp>

namespace nullsat::testing {

/// A fixture with x > y > z.
struct ThreeVariables {
    using Ids = std::vector<ConstraintId>;
    using Polynomials = std::vector<Polynomial>;

    static Ids add_all(Module& module, const std::vector<Constraint>& constraints) {
        Ids ids;
        for (const Constraint& constraint : constraints) {
            ids.push_back(module.add(constraint));
        }
        return ids;
    }

    Ring ring;
    Variable x = ring.variable("x");
    Variable y = ring.variable("y");
    Variable z = ring.variable("z");
};

} // namespace nullsat::testing
