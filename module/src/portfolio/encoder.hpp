#pragma once

#include "module/src/bridge/clause_sink.hpp"
#include "module/src/portfolio/circuit.hpp"

#include <array>
#include <deque>

namespace nullsat::sat {

/// Turns a circuit into clauses after Plaisted and Greenbaum: a gate is defined only in the polarities that are used.
/// Definitions constrain nothing else, so they outlive the level that needed them.
class Encoder {
public:
    /// The sink gets its atoms over `ring`, which agrees with the circuit's on their variables.
    Encoder(const Circuit& circuit, const Ring& ring, ClauseSink& sink) : circuit_{circuit}, ring_{ring}, sink_{sink} {}

    /// In a linear problem over the reals, writes each new equation as two bounds. A conflict then names only the side
    /// that it needs, and so rules out more.
    void split_equations() { splits_equations_ = true; }

    /// Queues clauses for `trigger → literal`, where `trigger` is the sink's literal, or 0 for always.
    void require(Literal trigger, Literal literal);
    /// A literal of the sink that implies `literal`, once the queue is flushed.
    Literal encode(Literal literal);
    /// Gives the sink what is queued. May throw `BudgetExhausted` and go on later.
    void flush(Budget& budget);
    /// The sink's literal for `literal`, or 0 if it has none.
    [[nodiscard]] Literal find(Literal literal) const;
    /// Follows `Circuit::truncate`.
    void truncate(std::size_t size);

private:
    struct Node {
        Literal image = 0;
        std::array<bool, 2> defined{};
        bool is_split = false;
    };

    struct Implication {
        Literal trigger;
        Literal literal;
    };

    [[nodiscard]] bool is_split(Literal literal) const;
    void define_by_bounds(Literal literal);
    void add_disjunction(Literal trigger, Clause clause, Literal literal);
    void expand(Implication implication);

    const Circuit& circuit_;
    const Ring& ring_;
    ClauseSink& sink_;
    bool splits_equations_ = false;
    std::vector<Node> nodes_;
    std::deque<Implication> queue_;
};

} // namespace nullsat::sat
