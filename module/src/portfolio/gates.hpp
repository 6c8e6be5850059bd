#pragma once

#include "module/src/portfolio/circuit.hpp"

#include <functional>

namespace nullsat::portfolio {

/// Recovers a circuit from plain clauses. A clause helps to define its highest variable that is no atom, if all its
/// resolvents with the rest of that definition are tautologies. Then some value of the variable satisfies the whole
/// definition, whatever the lower ones are, so it matters only where a literal of the variable is needed.
class Gates {
public:
    /// The set must outlive this.
    Gates(const ClauseSet& set, std::span<const Literal> assumptions, sat::Circuit& circuit);

    /// The circuit's literals for the clauses that define nothing.
    [[nodiscard]] const std::vector<Literal>& roots() const { return roots_; }
    /// The circuit's literal for an assumption.
    [[nodiscard]] Literal image(Literal literal) const { return images_[index_of(literal)]; }
    /// A value for each variable of the set, from a model of the roots. Throws `BudgetExhausted`.
    std::vector<bool> complete(const Model& model, const std::function<bool(Literal)>& input, Budget& budget) const;

private:
    [[nodiscard]] Literal owner(const Clause& clause) const;
    [[nodiscard]] bool is_blocked(const Clause& clause, Literal own);
    Literal disjunction(const Clause& clause, Literal except, sat::Circuit& circuit) const;
    void build(Literal variable, sat::Circuit& circuit);

    const ClauseSet& set_;
    // These are by literal.
    std::vector<std::vector<const Clause*>> definitions_; // The clauses that have its negative.
    std::vector<bool> is_used_;
    std::vector<bool> is_marked_;
    std::vector<Literal> images_;
    std::vector<Literal> inputs_; // By variable; 0 if it needs none.
    std::vector<Literal> roots_;
};

} // namespace nullsat::portfolio
