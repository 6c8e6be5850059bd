#pragma once

#include "core/src/support/hash.hpp"
#include "module/src/contract/engine.hpp"
#include "module/src/proof/log.hpp"

#include <unordered_map>

namespace nullsat::preprocess {

/// Simplifies a clause set to an equisatisfiable one: unit propagation, and solving equations for variables.
class Simplification {
public:
    /// A log gets the lemmas by which the result follows from the input by unit propagation.
    explicit Simplification(ClauseSet input, proof::Log* log = nullptr);

    /// May throw `BudgetExhausted` and go on later.
    const ClauseSet& run(Budget& budget);
    /// By the result's Boolean variable: the input's.
    [[nodiscard]] const std::vector<std::size_t>& origins() const { return origins_; }
    /// Takes a solution of the result back to the input.
    [[nodiscard]] Solution lift(Solution solution, Budget& budget) const;

private:
    struct Definition {
        VariableIndex variable;
        Polynomial image;
    };

    void propagate_units(Budget& budget);
    bool eliminate_variables(Budget& budget);
    void log_rewriting(const Constraint& atom, const Constraint& image,
                       const std::map<VariableIndex, Polynomial>& solved);
    void rewrite_atoms(const std::vector<std::optional<Constraint>>& images);
    void compact();

    ClauseSet clauses_;
    proof::Log* log_;
    std::vector<Literal> forced_;         // By the input's Boolean variable: its true literal, or 0.
    std::vector<Definition> definitions_; // Each is over variables that were eliminated later, or never.
    std::vector<std::size_t> origins_;
    bool done_ = false;
};

} // namespace nullsat::preprocess
