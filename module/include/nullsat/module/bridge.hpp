#pragma once

#include <nullsat/module/clause_solver.hpp>

namespace nullsat {

/// DPLL(T) on a host's own SAT solver. With the default strategy, and a solver that shows its clauses, the engines of
/// `ClauseSolver` take turns with it; whoever answers, the SAT solver and the module end up with that answer.
class SatBridge {
public:
    /// The SAT solver and the empty module must outlive the bridge. `fresh_variable` gives an unused Boolean variable;
    /// it may be called during `solve`, and must not call the solver. `make_sat` is for the engines.
    SatBridge(SatPort& sat, Module& module, std::function<Literal()> fresh_variable, SatFactory make_sat = {});
    SatBridge(const SatBridge&) = delete;
    SatBridge& operator=(const SatBridge&) = delete;
    ~SatBridge();

    /// Runs these engines beside any module, or none. Throws `InputError`, and changes nothing, for bad settings.
    void use_engines(const std::optional<SearchSettings>& settings, const Catalog& catalog = {});

    /// Lets `literal` stand for `constraint`, and its negative for the negation. Its variable must be unbound.
    void bind(Literal literal, const Constraint& constraint);
    /// Frees the theory of an atom that no clause needs any more. The SAT solver keeps what it has learnt of the
    /// variable, so never use that again.
    void withdraw(Literal literal);

    /// The answer is `unknown` if the budget runs out, the SAT solver is stopped, or only assignments that nobody can
    /// decide are left; a later call tries those again.
    Answer solve(Budget& budget, std::span<const Literal> assumptions = {});
    /// After `unknown`. A SAT solver that was stopped counts as an interrupt.
    [[nodiscard]] UnknownCause reason_unknown() const;

    /// For the model after `sat`, and for what a literal stands for.
    [[nodiscard]] const Host& host() const;
    /// After `sat`, or while another theory judges a model: `Host::equalities`.
    SharedEqualities<Literal> equalities(std::span<const Variable> shared, Budget& budget);

protected:
    Literal fresh_variable();

private:
    class Implementation;
    std::unique_ptr<Implementation> implementation_;
};

} // namespace nullsat
