#pragma once

#include "module/src/contract/engine.hpp"

namespace nullsat::sat {

/// Finds the literals that a Boolean model needs: one true literal in each clause whose trigger is needed.
class Relevancy {
public:
    void add_clause(Literal trigger, const Clause& clause);
    void add_lemma(const Clause& lemma);
    void note_occurrence(Literal literal);
    /// Whether some clause or assumption has this very literal, so that a model may need it.
    [[nodiscard]] bool occurs(Literal literal) const {
        return index_of(literal) < occurs_.size() && occurs_[index_of(literal)] != 0;
    }

    /// The literals needed under `roots`, those included, and by the lemmas too if asked.
    [[nodiscard]] std::vector<Literal> needed(std::span<const Literal> roots, bool with_lemmas,
                                              const std::function<bool(Literal)>& holds, const Host& host,
                                              Budget& budget) const;

private:
    struct Range {
        std::size_t begin;
        std::size_t size;
    };

    Range store(const Clause& clause);

    std::vector<Literal> literals_;
    std::vector<Range> lemmas_;
    std::vector<std::vector<Range>> by_trigger_{1};
    std::vector<std::uint8_t> occurs_;
};

} // namespace nullsat::sat
