#pragma once

#include "module/src/proof/failure.hpp"
#include "module/src/proof/log.hpp"

namespace nullsat::proof {

/// A clause that a refutation needs.
struct Inference {
    /// Its position in the log, unless it is a literal that the log implies, or the final empty clause.
    std::optional<std::size_t> entry;
    Clause clause;
    /// Earlier inferences. If it was learnt, they become unit in this order; otherwise they are the ones that it cites.
    std::vector<std::size_t> premises{};
};

/// Works backwards from the log's conflict, and prefers clauses that are needed already. The last inference is the
/// empty clause. Throws `Failure` and `BudgetExhausted`.
std::vector<Inference> find_hints(const Log& log, Budget& budget);

} // namespace nullsat::proof
