#pragma once

#include "module/src/methods/cad/cell/explanation.hpp"
#include "module/src/methods/cad/cell/ordering.hpp"
#include "module/src/methods/cad/mcsat/agenda.hpp"
#include "module/src/methods/cad/mcsat/problem.hpp"

#include <nullsat/module/module.hpp>

namespace nullsat::mcsat {

/// The choices that make one search differ from another. With the defaults the order is fixed, so the search ends.
struct Style {
    cell::Ordering ordering = cell::Ordering::brown;
    /// Whether conflicts reorder the real variables.
    bool dynamic = false;
    /// Whether a variable that an equation determines jumps the order.
    bool follows_equations = false;
    /// Whether the Boolean variables are decided before all real ones, or else as their activity says.
    bool booleans_first = true;
    cell::BySigns signs = cell::BySigns::quadratic;
    cell::Taste taste = cell::Taste::interior;
    /// The steps that one value or one explanation may take, at first, before the search tries a random order instead.
    std::uint64_t patience = Budget::unlimited;
    std::uint64_t seed = 0;
};

/// Model-constructing search (de Moura and Jovanović): clause learning over a trail that holds values of real variables
/// as well as literals. Atoms are never decided. A clause whose open literals are all in the next real variable rules
/// out values of it, and when none is left, an explanation of that cover is the conflict.
class Solver {
public:
    /// The pool must not gain variables while the solver lives.
    Solver(cell::Pool& pool, const Input& problem, const Style& style);

    /// `sat` or `unsat`. After `BudgetExhausted` the next call goes on from the same place.
    Answer solve(Budget& budget);

    /// After `sat`.
    [[nodiscard]] const Real& real(VariableIndex x) const { return sample_[x]; }
    [[nodiscard]] bool is_true(Lit literal) const { return truth_[literal] == Truth::yes; }
    /// After `unsat`: the assumptions that were needed.
    [[nodiscard]] const std::vector<Lit>& core() const { return core_; }
    [[nodiscard]] std::uint64_t conflicts() const { return conflicts_; }

private:
    using ClauseIndex = std::uint32_t;
    /// In place of a clause, as the reason for a literal.
    static constexpr ClauseIndex decided = UINT32_MAX;
    static constexpr ClauseIndex evaluated = UINT32_MAX - 1;
    /// In place of a clause, as the source of an obstacle: the gap between two integers.
    static constexpr ClauseIndex gap = UINT32_MAX - 2;

    enum class Truth : std::uint8_t { open, yes, no };
    struct Clause {
        /// The first two are watched. Empty once deleted.
        std::vector<Lit> literals;
        /// The last conflict that it took part in.
        std::uint64_t used = 0;
        /// How many levels it spanned when it was learnt; 0 for a clause of the problem.
        std::uint32_t glue = 0;
        bool obstructs = false;
    };
    struct Watch {
        ClauseIndex clause;
        Lit blocker;
    };
    struct BooleanState {
        std::uint32_t level = 0;
        ClauseIndex reason = decided;
        /// For an atom, how many of its real variables are not fixed. Otherwise out of reach.
        std::uint32_t loose = UINT32_MAX;
        /// Those variables, combined by exclusive or: the very variable when only one is left.
        VariableIndex loose_variables = 0;
        bool phase = false;
        bool seen = false;
    };
    /// Where an obstacle came from: a clause, or else a true literal.
    struct Source {
        ClauseIndex clause;
        Lit literal;
    };
    struct RealState {
        cell::Line line;
        std::vector<Source> sources{};
        std::vector<Boolean> atoms{};
        std::uint32_t level = 0;
    };
    struct Level {
        std::size_t trail_size;
        std::size_t obstructed_size;
        std::optional<VariableIndex> real;
        /// Atoms are evaluated only when asked for, which may be long after their level was opened.
        std::vector<Boolean> evaluated{};
    };
    /// Literals that are all false, though one must hold.
    using Conflict = std::vector<Lit>;

    // solver.cpp
    void enrol_variables();
    void enrol_reals();
    std::optional<Conflict> decide(Budget& budget);
    std::optional<Conflict> assume();
    std::optional<Conflict> decide_real(VariableIndex x, Budget& budget);
    std::optional<std::uint32_t> next_item();
    void step(Budget& budget);
    void restart();
    void change_course(Budget& budget);

    // trail.cpp
    [[nodiscard]] std::uint32_t level() const { return static_cast<std::uint32_t>(levels_.size()); }
    void open_level(std::optional<VariableIndex> real = std::nullopt);
    void register_boolean(Boolean variable);
    void assign(Lit literal, std::uint32_t level, ClauseIndex reason);
    void enqueue(Lit literal, ClauseIndex reason);
    void record_evaluation(Lit literal);
    Truth value(Lit literal, Budget& budget) {
        return truth_[literal] == Truth::open && booleans_[boolean_of(literal)].loose == 0 ? evaluate(literal, budget)
                                                                                           : truth_[literal];
    }
    Truth evaluate(Lit literal, Budget& budget);
    [[nodiscard]] std::optional<VariableIndex> sole_variable(Boolean atom) const;
    void fix(VariableIndex x);
    void backtrack(std::uint32_t target);
    void unassign(Boolean variable);
    void release(VariableIndex x);

    // propagation.cpp
    std::optional<Conflict> propagate(Budget& budget);
    std::optional<Conflict> visit_watches(Lit literal, Budget& budget);
    void obstruct(VariableIndex x, cell::Obstacle obstacle, Source source);
    void obstruct_by_literal(Lit literal);
    void obstruct_by_clauses(VariableIndex x, Budget& budget);
    void obstruct_by_clause(VariableIndex x, Watch& watch, Budget& budget);

    // conflicts.cpp
    bool rules_out_fraction(VariableIndex x, Budget& budget);
    std::optional<Conflict> settle(VariableIndex x, Budget& whole);
    std::optional<cell::Region> anchored_point(VariableIndex x, std::span<const cell::Piece> cover, Budget& budget);
    void record(VariableIndex x, std::span<const cell::Piece> cover, const cell::Region& region,
                const Conflict& conflict, Budget& budget);
    Lit literal_of(const cell::Condition& condition);
    Lit true_literal(const cell::Condition& condition);
    void add_source(Conflict& conflict, Source source, const cell::Obstacle& obstacle);

    // learning.cpp
    ClauseIndex attach(std::vector<Lit> literals, std::uint32_t glue);
    void add_problem_clause(std::vector<Lit> literals);
    void resolve(const Conflict& conflict, Budget& budget);
    std::vector<Lit> analyse(const Conflict& conflict, Budget& budget);
    void minimise(std::vector<Lit>& learnt, Budget& budget);
    void learn(std::vector<Lit> learnt);
    void bump(Boolean variable);
    void find_core(const Conflict& conflict);
    void forget_clauses(std::size_t count);

    cell::Pool& pool_;
    const Ring* outer_ring_;
    Recorder* recorder_;
    Style style_;
    Atoms atoms_;
    std::vector<Lit> assumptions_;
    /// The problem's own Boolean variables come first, also in the agenda, where the real variables follow them.
    std::uint32_t problem_booleans_;
    cell::Sample sample_;
    Agenda agenda_;
    std::vector<VariableIndex> order_;

    std::vector<Clause> clauses_;
    std::vector<ClauseIndex> deleted_;
    /// By literal.
    std::vector<std::vector<Watch>> watches_;
    std::vector<Truth> truth_;
    std::vector<BooleanState> booleans_;
    std::vector<RealState> reals_;

    std::vector<Lit> trail_;
    std::size_t propagated_ = 0;
    std::vector<Level> levels_;
    /// The variable of each obstacle, oldest first.
    std::vector<VariableIndex> obstructed_;
    /// Watched atoms whose last variable has just been fixed.
    std::vector<Boolean> ready_;
    /// Variables with obstacles that their values have not been checked against.
    std::vector<VariableIndex> unsettled_;
    /// Variables to decide ahead of the agenda, the last one first.
    std::vector<VariableIndex> urgent_;
    /// The variable whose value the last learnt clause rules out.
    std::optional<VariableIndex> retry_;

    std::optional<Answer> answer_;
    std::vector<Lit> core_;
    std::uint64_t conflicts_ = 0;
    std::uint64_t restarts_ = 0;
    std::uint64_t next_restart_ = 0;
    std::uint64_t patience_;
    std::uint64_t changes_of_course_ = 0;
    std::size_t learnt_clauses_ = 0;
    std::size_t learnt_limit_ = 1000;
};

} // namespace nullsat::mcsat
