#include "solver/src/portfolio/cdcl_engine.hpp"

#include <unordered_set>

namespace nullsat::portfolio {

void CdclEngine::pop() {
    for (; activations_.size() > problem_.levels.size(); activations_.pop_back()) {
        cdcl_.add_clause(activations_.back(), {});
    }
    encoded_ = std::min(encoded_, problem_.required.size());
    encoder_.truncate(problem_.circuit.size());
}

Answer CdclEngine::run(Budget& budget) {
    for (; encoded_ < problem_.required.size(); ++encoded_) {
        budget.charge();
        while (activations_.size() < problem_.levels.size() &&
               problem_.levels[activations_.size()].required <= encoded_) {
            activations_.push_back(cdcl_.add_variable());
        }
        encoder_.require(activations_.empty() ? 0 : activations_.back(), problem_.required[encoded_]);
    }
    std::vector<Literal> assumptions = activations_;
    for (const Literal literal : problem_.assumptions) {
        budget.charge(encoder_.find(literal) == 0 ? 30 : 1);
        assumptions.push_back(encoder_.encode(literal));
    }
    encoder_.flush(budget);
    return cdcl_.solve(assumptions, budget, effort_);
}

std::vector<Literal> CdclEngine::core() const {
    const std::unordered_set<Literal> failed(cdcl_.core().begin(), cdcl_.core().end());
    std::vector<Literal> literals = problem_.assumptions;
    std::erase_if(literals, [&](Literal literal) { return !failed.contains(encoder_.find(literal)); });
    return literals;
}

bool CdclEngine::value(Literal input) const {
    const Literal image = encoder_.find(input);
    return image != 0 && cdcl_.value(image);
}

} // namespace nullsat::portfolio
