#pragma once

#include <nullsat/module/bounds.hpp>
#include <nullsat/module/equalities.hpp>
#include <nullsat/module/module.hpp>

#include <functional>

namespace nullsat {

/// A Boolean variable from 1, or its negative, as in DIMACS.
using Literal = int;
using Clause = std::vector<Literal>;

/// A module as a SAT solver sees it: literals, decision levels and clauses. Only the host may add to the module or
/// remove from it. A call that breaks a contract throws `UsageError` and changes nothing.
class Host {
public:
    /// `fresh_variable` gives an unused Boolean variable when a lemma needs a new atom. Without it, such lemmas are
    /// dropped. The module must outlive the host.
    explicit Host(Module& module, std::function<Literal()> fresh_variable = {});
    Host(const Host&) = delete;
    Host& operator=(const Host&) = delete;
    ~Host();

    /// Lets `literal` stand for `constraint`, and its negative for the negation. Its variable must be unbound.
    void bind(Literal literal, const Constraint& constraint);
    /// Unbinds the literal's variable, and unassigns it. Before you bind it again, drop every clause that has it: those
    /// that the host gave you, and those that you learnt from them.
    void withdraw(Literal literal);
    /// Scopes nest, and are independent of levels.
    void open_scope();
    /// Withdraws what was bound since the matching `open_scope`, for lemmas too, and returns those variables.
    std::vector<Literal> close_scope();
    [[nodiscard]] bool is_bound(Literal literal) const;
    /// What a bound literal stands for.
    [[nodiscard]] Constraint constraint(Literal literal) const;
    /// A literal that stands for `constraint`, or 0.
    [[nodiscard]] Literal find(const Constraint& constraint) const;

    /// Makes `literal` true at the current level. One that is unbound or already true is ignored.
    void assign(Literal literal);
    void open_level();
    /// Undoes every level above `level`. Level 0 is the one before any `open_level`.
    void backtrack(std::size_t level);
    [[nodiscard]] std::size_t level() const;

    /// Checks the assigned literals.
    Answer check(Budget& budget, Effort effort = Effort::full);
    Answer check(Budget&& budget = {}, Effort effort = Effort::full) { return check(budget, effort); }
    /// Checks only those of them that are in `needed`: the ones that the Boolean model depends on.
    Answer check(std::span<const Literal> needed, Budget& budget, Effort effort = Effort::full);
    /// Says `sat` if `model` satisfies the assigned literals, and then has it as the model.
    Answer adopt(const Model& model, Budget& budget);

    /// After `unsat`: a valid clause whose literals are all false.
    [[nodiscard]] Clause conflict_clause() const;
    /// The same for some of the module's constraints, such as those that `shrink_infeasible_subset` leaves.
    [[nodiscard]] Clause conflict_clause(const std::vector<ConstraintId>& subset) const;
    /// Valid clauses in which all literals are false but the first, which is unassigned or false.
    std::vector<Clause> take_propagations();
    /// In place of `take_propagations`: their first literals, each given once until its level is undone.
    std::vector<Literal> take_implied();
    /// Until then, or until an atom is withdrawn: the clause that implies such a literal.
    [[nodiscard]] const Clause& explain(Literal implied) const;
    /// Valid clauses, each given once.
    std::vector<Clause> take_lemmas();
    /// Lets a lemma that you have deleted be given again.
    void forget(const Clause& lemma);
    /// After `sat`.
    [[nodiscard]] const Model& model() const;
    /// After `sat`: `find_equalities`, with true literals as reasons.
    SharedEqualities<Literal> equalities(std::span<const Variable> shared, Budget& budget);
    /// After `unknown`.
    [[nodiscard]] UnknownCause reason_unknown() const;
    /// The bound literal or its negative, whichever holds at the module's guess: a good one to decide.
    [[nodiscard]] Literal phase(Literal literal);
    /// The values that the module would try first; after `sat`, the model. They last until the next call.
    [[nodiscard]] const Model& guess();
    /// `find_bounds` among the literals of the last check that are still assigned, with those as reasons.
    [[nodiscard]] VariableBounds<Literal> bounds(Variable x) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace nullsat
