#pragma once

#include "module/src/field/procedure.hpp"

namespace nullsat::field {

/// Tries the values of a few variables over a tiny field, in machine words: a hundred times as many cases as a `Search`
/// can, where there is no structure for that to use.
class Enumeration final : public Procedure {
public:
    /// Whether the field's elements and the claims' variables each fit in the bits of a word.
    static bool suits(const PrimeField& field, std::span<const Claim> claims);

    Enumeration(const PrimeField& field, std::span<const Claim> claims, Journal* journal = nullptr);

    Answer run(Budget& budget) override;
    [[nodiscard]] std::vector<Index> core() const override;
    [[nodiscard]] Values model(Budget& budget) const override;

private:
    using Set = std::uint64_t; // Of variables, or of values.
    using Value = std::uint8_t;

    struct Term {
        Set variables;
        Index claim;
    };
    struct Occurrence {
        Index term;
        Value exponent;
    };
    struct Row {
        Index begin;
        Index end;
        bool is_equation;
        bool is_used = false;
    };
    /// All that a choice changes. It is small enough to be copied.
    struct Node {
        std::vector<Value> coefficients; // By term, with the values multiplied in.
        std::vector<Set> domains;        // By variable.
        std::vector<Set> open;           // By claim: the variables of its terms that are not zero.
        Set unassigned = 0;
        Index variable = none; // The one that its children assign.
    };

    void note_visit(const Node& node, Index variable);
    bool assign(Node& node, Index variable, Budget& budget);
    bool revise(Node& node, Index claim, Set& forced, Budget& budget);
    [[nodiscard]] Index choose(const Node& node, Budget& budget) const;

    const PrimeField& field_;
    Journal* journal_;
    std::vector<Visit> tree_;
    unsigned order_;
    std::vector<VariableIndex> variables_;
    std::vector<Term> terms_;
    std::vector<Value> exponents_; // By term and variable.
    std::vector<Row> rows_;
    std::vector<std::vector<Occurrence>> occurrences_; // By variable, and then by ascending term.
    std::array<std::array<Value, 64>, 64> products_{};
    std::array<std::array<Value, 64>, 64> powers_{};

    std::vector<Node> path_;
    std::size_t depth_ = 0; // The nodes in use.
};

} // namespace nullsat::field
