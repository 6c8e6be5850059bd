#pragma once

#include <nullsat/module/host.hpp>

// Checks of a caller's arguments. Each throws `UsageError`.
namespace nullsat {

inline void require_literal(Literal literal) {
    constexpr Literal largest = Literal{1} << 28U;
    if (literal == 0 || literal > largest || literal < -largest) {
        throw UsageError{"a literal must be a variable from 1 to " + std::to_string(largest) + ", or its negative"};
    }
}

inline void require_ring(const Constraint& constraint, const Ring& ring) {
    if (constraint.polynomial().ring() != &ring && !constraint.polynomial().is_constant()) {
        throw UsageError{"the constraint is over another ring than the module"};
    }
}

} // namespace nullsat
