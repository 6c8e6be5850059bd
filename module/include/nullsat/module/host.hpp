#pragma once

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

    /// After `unsat`: a valid clause whose literals are all false.
    [[nodiscard]] Clause conflict_clause() const;
    /// Valid clauses in which all literals are false but the first, which is unassigned or false.
    std::vector<Clause> take_propagations();
    /// Valid clauses, each given once.
    std::vector<Clause> take_lemmas();
    /// After `sat`.
    [[nodiscard]] const Model& model() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace nullsat
