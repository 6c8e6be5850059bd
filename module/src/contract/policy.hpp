// Who runs, and with what share of the steps. The comment on a row names the benchmarks that get worse without it.
#pragma once

#include <nullsat/core/monomial.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

namespace nullsat::policy {

/// A share of the steps; 0 to sit out.
using Weight = std::uint64_t;

/// Of the constraints that a module receives.
struct Features {
    std::uint64_t constraints = 0;
    std::uint64_t equations = 0;
    std::uint64_t nonlinear = 0;
    std::uint64_t degree = 1;
    std::uint64_t nonlinear_equations = 0;
    std::uint64_t integer = 0;

    [[nodiscard]] std::uint64_t equation_percent() const {
        return constraints == 0 ? 0 : 100 * equations / constraints;
    }
    /// Grows from 0 to `most` as the other constraints grow rare among the equations.
    [[nodiscard]] Weight if_equations(Weight most) const {
        return most * equations / (equations + 8 * (constraints - equations) + 1);
    }
};

enum class Role : std::uint8_t {
    plain,      ///< It sits out a quick check unless it leads.
    refiner,    ///< It runs at every effort.
    simplifier, ///< It passes its constraints on to the backends, and sits out a refining check unless it leads.
    backend,
};

struct Method {
    std::string_view module;
    Role role;
    Weight (*weight)(const Features&);
};

/// The default strategy. The heaviest root leads.
// clang-format off
inline constexpr std::array methods{
    // Every linear family; `mixed`.
    Method{"simplex",             Role::refiner,    [](const Features& f) -> Weight { return f.integer > 0 ? 6 : f.nonlinear == 0 ? 4 : 4 - f.if_equations(4); }},
    // `l3` and `trace`; in quick checks, lassoranker and the unrolled sas13.
    Method{"groebner(pass, ive, solve)", Role::simplifier, [](const Features& f) -> Weight { return 1 + f.if_equations(5); }},
    // Satisfiable `l3`.
    Method{"search",              Role::plain,      [](const Features& f) -> Weight { return f.integer > 0 ? 0 : f.if_equations(5); }},
    // Congruences; and without a SAT solver, any integers.
    Method{"integer",             Role::plain,      [](const Features& f) -> Weight { return f.integer > 0 ? 6 : 0; }},
    // Olympiad inequalities and invariants of linear systems, where no engine runs.
    Method{"squares",             Role::plain,      [](const Features& f) -> Weight { return f.nonlinear > 0 && f.constraints <= 64; }},
    // hong.
    Method{"interval",            Role::backend,    [](const Features&) -> Weight { return 1; }},
    // It makes the strategy complete; uncu and meti-tarski, where no engine runs.
    Method{"mcsat",               Role::backend,    [](const Features&) -> Weight { return 1; }},
    // kissing.
    Method{"local",               Role::backend,    [](const Features& f) -> Weight { return f.nonlinear >= 6; }},
    // sturm-mbo.
    Method{"subtropical",         Role::backend,    [](const Features& f) -> Weight { return f.equations <= 1 && f.degree >= 4 && f.integer == 0; }},
};
// clang-format on

/// A module's backends together get this many times the share of the heaviest module beside it. Beside the simplex
/// they would only delay a linear problem; `dense`.
inline Weight backends(const Features& f, Role role) {
    return role == Role::simplifier && f.nonlinear == 0 ? 0 : 2;
}
/// At full effort, the simplifier's share grows by this factor on what looks like a polynomial system; `systems`.
inline Weight system_factor(const Features& f) {
    return f.nonlinear_equations >= 3 && f.constraints <= std::min<std::uint64_t>(4 * f.nonlinear_equations, 100) ? 16
                                                                                                                  : 1;
}
/// Backends read every constraint, so they wait until their module has stopped, or has spent as much.
inline constexpr std::uint64_t steps_per_handover = 40;
/// The heaviest module's first turn.
inline std::uint64_t module_turn(std::uint64_t changes) {
    return 2000 + 50 * changes;
}
/// For a leader that answered the last check: another's model would have to be evaluated afresh.
inline constexpr std::uint64_t head_start_per_constraint = 4;
/// In quick checks, the roots that do not lead may waste this many steps, and then one in so many of the leader's.
inline constexpr std::int64_t quick_savings = 200'000;
inline constexpr std::uint64_t quick_share = 8;

/// What the engine `conjunction` can do with a problem.
enum class Reach : std::uint8_t { nothing, guess, decide };

/// Of the formula that the engines receive.
struct Shape {
    std::size_t nodes;
    bool is_nonlinear;
    Reach reach;
    bool has_fields;
    bool has_integers;

    /// Whether an engine that works on a copy of the clauses has anything to add.
    [[nodiscard]] bool is_worth_copying() const { return (is_nonlinear || has_integers) && !has_fields; }
};

struct Search {
    std::string_view engine;
    Weight (*weight)(const Shape&);
};

// clang-format off
inline constexpr std::array engines{
    // `l3`, `trace` and `mixed`.
    Search{"conjunction", [](const Shape& s) -> Weight { return s.reach == Reach::decide ? 3 : s.reach == Reach::guess; }},
    // Every family with Boolean structure.
    Search{"cdcl",        [](const Shape& s) -> Weight { return s.has_integers ? 4 : s.reach != Reach::decide ? 2 : s.is_worth_copying(); }},
    // heizmann, lassoranker and ultimate, where it alone still refutes.
    Search{"mcsat",       [](const Shape& s) -> Weight { return !s.is_worth_copying() || !s.is_nonlinear ? 0 : s.has_integers ? 2 : s.nodes > 300 ? 6 : 3; }},
    // zankl.
    Search{"local",       [](const Shape& s) -> Weight { return s.is_worth_copying(); }},
    // Satisfiable ultimate and lassoranker.
    Search{"cases",       [](const Shape& s) -> Weight { return !s.is_worth_copying() || !s.is_nonlinear ? 0 : s.has_integers ? 3 : 1; }},
    // Olympiad inequalities with fractions.
    Search{"squares",     [](const Shape& s) -> Weight { return s.is_worth_copying() && s.is_nonlinear && s.nodes <= 100 ? 3 : 0; }},
    // aprove, leipzig and the matrix families.
    Search{"bits",        [](const Shape& s) -> Weight { return s.is_worth_copying() && s.has_integers ? 2 : 0; }},
};
// clang-format on

/// An engine's first turn: one that starts afresh must at least read the whole problem.
inline std::uint64_t engine_turn(std::uint64_t nodes) {
    return 5000 + 200 * nodes;
}
/// A first check has nothing to build on, so there a guess pays only where a search would be slow to start.
inline constexpr std::size_t nodes_to_guess_at_once = 20'000;
/// What the check of one Boolean model may take at first.
inline std::uint64_t assignment_turn(std::uint64_t variables) {
    return 100'000 + 100 * variables;
}

/// The engines' share beside a host's own SAT solver, which has 1, when no other theory is attached to that.
inline constexpr Weight engines_beside_host = 16;
/// A host's SAT solver sees that it was told to stop only in its own turns.
inline constexpr std::uint64_t longest_turn_beside_host = 20'000'000;

} // namespace nullsat::policy
