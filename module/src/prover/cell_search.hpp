#pragma once

#include "module/src/methods/cad/mcsat/search.hpp"
#include "module/src/portfolio/simplification.hpp"

namespace nullsat::proof {

/// The model-constructing search on the clauses of a log, which it adds its refutation to.
class CellSearch {
public:
    CellSearch(Log& log, bool simplifies, std::uint64_t seed);

    /// As `Engine::run`.
    Answer run(Budget& budget);

private:
    Log& log_;
    std::uint64_t seed_;
    std::vector<Literal> names_{0}; // By variable of the clause set.
    ClauseSet clauses_;
    std::optional<preprocess::Simplification> simplification_;
    std::optional<mcsat::Search> search_;
};

} // namespace nullsat::proof
