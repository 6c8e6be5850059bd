#pragma once

#include "solver/src/sat/clause_sink.hpp"

namespace nullsat::sat {

/// Finds the literals that a Boolean model needs: one true literal in each clause whose trigger is needed.
class Relevancy {
public:
    void add_clause(Literal trigger, const Clause& clause);
    void note_occurrence(Literal literal);
    /// Whether some clause or assumption has this very literal, so that a model may need it.
    [[nodiscard]] bool occurs(Literal literal) const {
        return index_of(literal) < occurs_.size() && occurs_[index_of(literal)] != 0;
    }

    /// The literals needed under `roots`, those included. `is_true` is by `index_of`.
    [[nodiscard]] std::vector<Literal> needed(std::span<const Literal> roots, const std::vector<std::uint8_t>& is_true,
                                              const Host& host, Budget& budget) const;

private:
    struct Range {
        std::size_t begin;
        std::size_t size;
    };

    std::vector<Literal> literals_;
    std::vector<std::vector<Range>> by_trigger_{1};
    std::vector<std::uint8_t> occurs_;
};

} // namespace nullsat::sat
