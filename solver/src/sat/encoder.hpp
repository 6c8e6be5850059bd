#pragma once

#include "solver/src/sat/circuit.hpp"
#include "solver/src/sat/clause_sink.hpp"

#include <array>

namespace nullsat::sat {

/// Turns a circuit into clauses after Plaisted and Greenbaum: a gate is defined only in the polarities that are used.
/// Definitions constrain nothing else, so they outlive the level that needed them.
class Encoder {
public:
    Encoder(const Circuit& circuit, ClauseSink& sink) : circuit_{circuit}, sink_{sink} {}

    /// Adds clauses for `trigger → literal`, where `trigger` is the sink's literal, or 0 for always.
    void require(Literal trigger, Literal literal, Budget& budget);
    /// A literal of the sink that implies `literal`.
    Literal encode(Literal literal, Budget& budget);
    /// The sink's literal for `literal`, or 0 if it has none.
    [[nodiscard]] Literal find(Literal literal) const;
    /// Follows `Circuit::truncate`.
    void truncate(std::size_t size);

private:
    struct Node {
        Literal image = 0;
        std::array<bool, 2> defined{};
    };

    Literal image(Literal literal);
    void add_disjunction(Literal trigger, Clause clause, Literal literal);
    void expand(Literal trigger, Literal literal, std::size_t most, Budget& budget);
    void define_pending(Budget& budget);

    const Circuit& circuit_;
    ClauseSink& sink_;
    std::vector<Node> nodes_;
    std::vector<Literal> pending_;
};

} // namespace nullsat::sat
