#pragma once

#include <nullsat/module/host.hpp>

#include <cstdlib>

namespace nullsat {

inline std::size_t variable_of(Literal literal) {
    return static_cast<std::size_t>(std::abs(literal));
}

/// A dense index for a literal.
inline std::size_t index_of(Literal literal) {
    return 2 * variable_of(literal) + (literal < 0 ? 1 : 0);
}

/// A whole problem in conjunctive normal form, for the searches that look past one conjunction.
struct ClauseSet {
    /// By Boolean variable: the constraint that it stands for, if any. Element 0 is unused.
    std::vector<std::optional<Constraint>> atoms{std::nullopt};
    std::vector<Clause> clauses;

    Literal add_variable(std::optional<Constraint> atom = std::nullopt) {
        atoms.push_back(std::move(atom));
        return static_cast<Literal>(atoms.size() - 1);
    }
    [[nodiscard]] bool is_atom(Literal literal) const { return atoms[variable_of(literal)].has_value(); }
    [[nodiscard]] Constraint constraint(Literal literal) const {
        const Constraint& atom = *atoms[variable_of(literal)];
        return literal > 0 ? atom : !atom;
    }
};

/// Satisfies a clause set. An atom's truth follows from `reals`; `booleans` gives that of the other variables.
struct Solution {
    Model reals;
    std::vector<bool> booleans;

    [[nodiscard]] bool value(Literal variable) const {
        return variable_of(variable) < booleans.size() && booleans[variable_of(variable)];
    }
};

/// A resumable search on clauses, as a `Module` is one on a conjunction.
class Engine {
public:
    virtual ~Engine() = default;

    /// `unknown` with budget left means that it has given up. It may throw `BudgetExhausted`, and goes on from there in
    /// the next run. `LimitError` ends it.
    virtual Answer run(Budget& budget) = 0;
    /// After `sat`, the model; otherwise a guess.
    [[nodiscard]] virtual const Model& model() = 0;
    /// The same for a positive literal that is no atom.
    [[nodiscard]] virtual bool value(Literal variable) const = 0;
    /// After `unsat`: drops from the assumptions those that it knows to be needless.
    virtual void trim(std::vector<Literal>& /*assumptions*/) const {}
    virtual void report(Statistics& statistics) const = 0;

    /// A copy of the model, with the values of the variables below `size`.
    [[nodiscard]] Solution solution(std::size_t size) {
        Solution copy{model(), std::vector<bool>(size)};
        for (std::size_t variable = 1; variable < size; ++variable) {
            copy.booleans[variable] = value(static_cast<Literal>(variable));
        }
        return copy;
    }
};

} // namespace nullsat
