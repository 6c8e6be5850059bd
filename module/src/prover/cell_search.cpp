#include "module/src/prover/cell_search.hpp"

namespace nullsat::proof {

CellSearch::CellSearch(Log& log, bool simplifies, std::uint64_t seed) : log_{log}, seed_{seed} {
    std::unordered_map<Literal, Literal> variables;
    for (const Log::Entry& entry : log.entries()) {
        for (Literal& literal : clauses_.clauses.emplace_back(entry.clause)) {
            Literal& variable = variables[std::abs(literal)];
            if (variable == 0) {
                variable = clauses_.add_variable(log.book().constraint(names_.emplace_back(std::abs(literal))));
            }
            literal = literal > 0 ? variable : -variable;
        }
    }
    if (simplifies) {
        simplification_.emplace(std::move(clauses_), &log);
    }
}

Answer CellSearch::run(Budget& budget) {
    if (!search_ && simplification_) {
        const ClauseSet& simplified = simplification_->run(budget);
        std::vector<Literal> names;
        for (const std::size_t origin : simplification_->origins()) {
            names.push_back(names_[origin]);
        }
        search_.emplace(simplified, seed_, log_, std::move(names));
    } else if (!search_) {
        search_.emplace(clauses_, seed_, log_, names_);
    }
    return search_->run(budget);
}

} // namespace nullsat::proof
