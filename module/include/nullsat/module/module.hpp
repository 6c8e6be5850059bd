#pragma once

#include <nullsat/core/budget.hpp>
#include <nullsat/module/constraint.hpp>

#include <iosfwd>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace nullsat {

enum class Answer : std::uint8_t { sat, unsat, unknown };
std::ostream& operator<<(std::ostream& out, Answer answer);

/// Why a check said `unknown`. The first four are a budget's limits.
enum class UnknownCause : std::uint8_t {
    steps,
    time,
    memory,
    interrupt,
    too_large,  ///< A degree or a number went past what nullsat represents.
    incomplete, ///< The methods ran out of ideas, or the effort was too low.
};

/// How hard a check tries.
enum class Effort : std::uint8_t {
    quick,    ///< For a partial assignment: cheap conflicts and propagations. A model is not sought.
    refining, ///< Leaves out a strategy's backends, and seeks lemmas that cut off the candidate model.
    full,     ///< Works until it has an answer, or is out of ideas or budget.
};

/// Names a constraint in one module until it is removed. Slots are small, dense and reused; generations are not.
struct ConstraintId {
    std::uint32_t slot = 0;
    std::uint32_t owner = 0; ///< Tells modules apart, so that another one's id is refused.
    std::uint64_t generation = 0;

    friend auto operator<=>(const ConstraintId&, const ConstraintId&) = default;
};

/// The `reasons` imply `implied`, which was given to `inform` or is the negation of one that was.
struct Propagation {
    Constraint implied;
    std::vector<ConstraintId> reasons;
};

/// A disjunction that holds at every point. It may hold constraints that the caller has never seen.
using Lemma = std::vector<Constraint>;

/// Counters by name, for people to read. The names may change between releases.
using Statistics = std::map<std::string, std::uint64_t>;

/// An incremental solver for a conjunction of constraints. A call that breaks a contract throws `UsageError` and
/// changes nothing. To write a module, derive from this class and override `on_check`.
class Module {
public:
    explicit Module(Ring& ring);
    Module(const Module&) = delete;
    Module& operator=(const Module&) = delete;
    virtual ~Module();

    /// Announces a constraint that may be added later, so that it or its negation can be propagated.
    void inform(const Constraint& constraint);
    /// Takes that back, however often it was announced. The module's memory follows what is still announced.
    void withdraw(const Constraint& constraint);
    /// The constraint must be over this module's ring.
    ConstraintId add(const Constraint& constraint);
    /// Removes in any order; the newest is the cheapest.
    void remove(ConstraintId id);

    /// `sat` comes only with a model that was evaluated exactly against every constraint. When the budget runs out
    /// the answer is `unknown`, and the next check goes on from there.
    Answer check(Budget& budget, Effort effort = Effort::full);
    Answer check(Budget&& budget = {}, Effort effort = Effort::full) { return check(budget, effort); }
    /// Says `sat`, with a copy of `model` as the model, if that satisfies every constraint; otherwise `unknown`.
    Answer adopt(const Model& model, Budget& budget);

    /// After `unsat`, until the next add or remove: constraints that have no common solution, ascending.
    [[nodiscard]] const std::vector<ConstraintId>& infeasible_subset() const;
    /// After `sat`, until the next add or remove.
    [[nodiscard]] const Model& model() const;
    /// After `unknown`.
    [[nodiscard]] UnknownCause reason_unknown() const;
    /// The model after `sat`. At any other time, until the next call, the values that the module would try first.
    [[nodiscard]] const Model& guess();
    /// What the last check found. Adding or removing drops the propagations, and the next check the lemmas.
    std::vector<Propagation> take_propagations();
    std::vector<Lemma> take_lemmas();
    /// Lets the module give its lemmas again.
    void forget_lemmas();

    [[nodiscard]] Ring& ring() const { return *ring_; }
    [[nodiscard]] bool contains(ConstraintId id) const;
    [[nodiscard]] const Constraint& constraint(ConstraintId id) const;
    /// The constraints now present, oldest first.
    [[nodiscard]] std::vector<ConstraintId> constraints() const;
    [[nodiscard]] std::size_t size() const;
    /// Adds this module's counters to `statistics`.
    virtual void report(Statistics& statistics) const;

protected:
    /// Whether `inform` and `add` accept the constraint. Unless this is overridden, they refuse one over a finite
    /// field.
    [[nodiscard]] virtual bool can_decide(const Constraint& constraint) const;

    // The first three hooks only take note, and must not fail: the work belongs in `on_check`, under its budget.
    virtual void on_inform(const Constraint& constraint);
    virtual void on_add(ConstraintId id, const Constraint& constraint);
    /// Called while `constraint(id)` is still valid.
    virtual void on_remove(ConstraintId id);
    /// Forgets all that `on_inform` has said. What was not withdrawn is then announced again.
    virtual void on_forget_informed();
    virtual void on_forget_lemmas();
    /// The candidate, which it may bring up to date first.
    virtual const Model& on_guess();
    /// Returns `conflict(...)`, `unknown`, or `sat` after `assign`ing a model; `check` turns a wrong model into
    /// `unknown`. It may let `BudgetExhausted` and `LimitError` escape, if the module stays consistent.
    virtual Answer on_check(Budget& budget, Effort effort) = 0;

    /// After a check that said `unknown`: what this module's backends in a strategy receive, or nothing if that is
    /// the same as what it received. Each must follow from the constraints that `explain` gives for it.
    virtual std::optional<std::vector<Constraint>> pass(Budget& budget);
    /// Takes a conflict among the passed constraints, given by position, back to the received ones.
    virtual std::vector<ConstraintId> explain(std::span<const std::size_t> positions);
    /// Takes a model of the passed constraints back, by `assign`ing every variable of the received ones.
    virtual void lift(const Model& model, Budget& budget);
    /// A module beside this one in a strategy has found `model`, at more cost than a pass over the ring's variables.
    /// One that repairs models may start from it next time. It must not fail.
    virtual void on_suggestion(const Model& model);

    Answer conflict(std::vector<ConstraintId> subset);
    void propagate(Constraint implied, std::vector<ConstraintId> reasons);
    void learn(Lemma lemma);

    /// All that `on_inform` has heard of since it last forgot, in that order.
    [[nodiscard]] std::span<const Constraint> informed() const;

    /// The values assigned so far. They outlast checks, so a module can repair its last model.
    [[nodiscard]] const Model& candidate() const;
    void assign(VariableIndex variable, const Real& value);
    /// Assigns every variable of the present constraints from `model`.
    void assign(const Model& model);
    /// The constraints that the candidate violates. Only what changed since the last call is evaluated.
    std::vector<ConstraintId> violated(Budget& budget);

private:
    friend class Manager;
    friend class Theories;
    struct State;

    void require_decidable(const Constraint& constraint) const;
    std::vector<Constraint> take_informed();
    template <class Decide> Answer conclude(Budget& budget, Decide decide);
    /// Answers `sat` with the checked model of a module that holds the same constraints.
    Answer share_model(const Module& other);
    /// Within a check that is about to say `sat`: the shared model, or else the candidate.
    [[nodiscard]] const Model& found_model() const;

    Ring* ring_;
    std::unique_ptr<State> state_;
};

} // namespace nullsat
