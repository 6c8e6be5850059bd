#pragma once

#include "module/src/methods/virtual_substitution/candidate.hpp"
#include "module/src/methods/virtual_substitution/simplifier.hpp"

namespace nullsat::substitution {

/// How a conjunction is reduced to simpler ones.
struct Plan {
    enum class Method : std::uint8_t {
        cases,    ///< Try each case of the disjunction at `position`.
        line,     ///< The variable meets no other: isolate roots, in any degree.
        equation, ///< Try the roots of the equation at `position`, and the case that it vanishes.
        bounds,   ///< Try minus infinity, then the roots of each atom that is to blame for a failure.
    };

    Method method = Method::cases;
    std::uint32_t position = 0;
    Axis axis;
};

/// The plan that looks cheapest, or nothing if every variable's degree is too high. Requires a condition.
std::optional<Plan> choose_plan(const Conjunction& conjunction, Budget& budget);

} // namespace nullsat::substitution
