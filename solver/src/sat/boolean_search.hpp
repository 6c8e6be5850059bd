#pragma once

#include "solver/src/sat/relevancy.hpp"

namespace nullsat::sat {

/// CaDiCaL under a budget. With a host it also checks partial assignments, if its version can.
class BooleanSearch {
public:
    /// `relevancy` says which literals the host is told of.
    BooleanSearch(Host& host, const Relevancy& relevancy, bool propagate, std::uint64_t seed);
    ~BooleanSearch();

    void observe(Literal atom);
    void add_clause(const Clause& clause);
    /// After `sat` the host is at a level above 0 that agrees with the model. Appends the lemmas found on the way.
    Answer solve(std::span<const Literal> assumptions, Budget& budget, std::vector<Clause>& lemmas);
    // These hold only until the next change.
    [[nodiscard]] bool value(Literal variable) const;
    [[nodiscard]] bool failed(Literal assumption) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace nullsat::sat
