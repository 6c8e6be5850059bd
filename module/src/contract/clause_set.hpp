#pragma once

#include <nullsat/module/host.hpp>

#include <cstdlib>

namespace nullsat {

inline std::size_t variable_of(Literal literal) {
    return static_cast<std::size_t>(std::abs(literal));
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
};

/// A resumable search on one clause set, which outlives it and does not change.
class ClauseSearch {
public:
    virtual ~ClauseSearch() = default;

    /// `unknown` with budget left means that the search has given up for good. It may throw `BudgetExhausted`, and
    /// goes on from there in the next run. `LimitError` ends it.
    virtual Answer run(Budget& budget) = 0;
    /// After `sat`.
    [[nodiscard]] virtual Solution solution() const = 0;
    virtual void report(Statistics& statistics) const = 0;
};

} // namespace nullsat
