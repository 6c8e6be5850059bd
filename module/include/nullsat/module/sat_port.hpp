#pragma once

#include <nullsat/module/host.hpp>

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace nullsat {

/// A SAT solver as nullsat drives it. The first four methods are enough; ipasir_up.hpp has all of them for CaDiCaL.
class SatPort {
public:
    /// The theory, for a solver that can call one during its search. What it throws must leave `solve`.
    class Listener {
    public:
        enum class Verdict : std::uint8_t {
            accepted,
            refuted,   ///< `take_clause` moves the search on.
            undecided, ///< `solve` must say `sat` at once; the caller knows better.
        };

        virtual void on_assign(std::span<const Literal> literals) = 0;
        virtual void on_new_level() = 0;
        virtual void on_backtrack(std::size_t level) = 0;
        /// An implied literal that is not assigned, or 0.
        virtual Literal propagate() = 0;
        /// For a literal that `propagate` gave: a clause in which the others are false.
        virtual const Clause& reason(Literal literal) = 0;
        /// Gives a clause to add now, if there is one, and says whether it may be deleted again.
        virtual bool take_clause(Clause& clause, bool& is_forgettable) = 0;
        /// Once all variables are assigned.
        virtual Verdict judge() = 0;

    protected:
        ~Listener() = default;
    };

    /// What the host told its solver for the next search only.
    struct Pending {
        std::vector<Literal> assumptions;
        std::optional<Clause> constraint;
    };

    virtual ~SatPort() = default;

    virtual void add_clause(std::span<const Literal> clause) = 0;
    /// Spends from the budget, and says `unknown` once that is exhausted.
    virtual Answer solve(std::span<const Literal> assumptions, Budget& budget) = 0;
    /// After `sat`: whether the literal is true.
    virtual bool value(Literal literal) = 0;
    /// After `unsat`: whether the refutation needed this assumption.
    virtual bool failed(Literal assumption) = 0;

    /// Returns false if the solver cannot call a listener. Then only its models are checked, which is slower.
    virtual bool connect(Listener& /*listener*/) { return false; }
    /// The listener must hear of this variable. It is called during `judge` too, for new variables.
    virtual void observe(Literal /*variable*/) {}
    /// The clauses, or any with the same models. Without them the engines cannot run.
    virtual std::optional<std::vector<Clause>> clauses() { return std::nullopt; }
    /// After a `solve` that did not end the host's call. The solver applies them to every `solve` until that ends.
    virtual Pending pending() { return {}; }
    /// Whether another theory judges this solver's models too.
    [[nodiscard]] virtual bool has_other_theory() const { return false; }
};

/// Makes an empty SAT solver, with a seed for its choices.
using SatFactory = std::function<std::unique_ptr<SatPort>(std::uint64_t seed)>;

} // namespace nullsat
