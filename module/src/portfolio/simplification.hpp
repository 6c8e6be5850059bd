#pragma once

#include "core/src/support/hash.hpp"
#include "module/src/contract/engine.hpp"

#include <unordered_map>

namespace nullsat::preprocess {

/// Simplifies a clause set to an equisatisfiable one: unit propagation, and solving equations for variables.
class Simplification {
public:
    explicit Simplification(ClauseSet input);

    /// May throw `BudgetExhausted` and go on later.
    const ClauseSet& run(Budget& budget);
    /// Takes a solution of the result back to the input.
    [[nodiscard]] Solution lift(Solution solution, Budget& budget) const;

private:
    struct Definition {
        VariableIndex variable;
        Polynomial image;
    };

    void propagate_units(Budget& budget);
    bool eliminate_variables(Budget& budget);
    void rewrite_atoms(const std::vector<std::optional<Constraint>>& images);
    void compact();

    ClauseSet clauses_;
    std::vector<Literal> forced_;         // By the input's Boolean variable: its true literal, or 0.
    std::vector<Definition> definitions_; // Each is over variables that were eliminated later, or never.
    std::vector<std::size_t> origins_;    // By the result's Boolean variable: the input's.
    bool done_ = false;
};

} // namespace nullsat::preprocess
