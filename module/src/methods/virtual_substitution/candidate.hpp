#pragma once

#include "module/src/methods/virtual_substitution/formula.hpp"

#include <nullsat/core/budget.hpp>

// Test candidates and their virtual substitution, after Weispfenning. A solution set along one variable is unbounded
// below, or else begins at or just after a root. Only roots at which a constraint turns true need a test.
namespace nullsat::substitution {

/// A variable, read from left to right or mirrored. Mirroring makes upper bounds the candidates.
struct Axis {
    VariableIndex variable = 0;
    bool mirrored = false;
};

/// Minus infinity, or the root (offset + radical * sqrt(radicand)) / denominator, perhaps plus an infinitesimal.
struct Candidate {
    enum class Kind : std::uint8_t { minus_infinity, root, after_root };

    Kind kind = Kind::minus_infinity;
    /// Holds where the root exists.
    Formula guard;
    Polynomial offset;
    int radical = 0;
    Polynomial radicand;
    Polynomial denominator;
    /// What the guard allows; never zero.
    Signs denominator_signs = positive;
};

/// The points at which `constraint` may turn true. Requires a degree of 1 or 2 in the variable.
std::vector<Candidate> candidates(const Constraint& constraint, Axis axis, Budget& budget);

/// Holds where the polynomial of `constraint` is zero for every value of `variable`.
Formula vanishes(const Constraint& constraint, VariableIndex variable, Budget& budget);

/// Under the candidate's guard, a formula without the variable that holds where `constraint` holds at the candidate.
/// Throws `LimitError` for a degree that is out of reach.
Formula substitute(const Constraint& constraint, Axis axis, const Candidate& candidate, Budget& budget);

} // namespace nullsat::substitution
