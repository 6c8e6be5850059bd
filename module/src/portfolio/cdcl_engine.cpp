#include "module/src/portfolio/cdcl_engine.hpp"

namespace nullsat::portfolio {

void CdclEngine::pop() {
    for (; activations_.size() > goal_.levels().size(); activations_.pop_back()) {
        cdcl_.add_clause(activations_.back(), {});
    }
    encoded_ = std::min(encoded_, goal_.required().size());
    encoder_.truncate(goal_.circuit.size());
}

Answer CdclEngine::run(Budget& budget) {
    for (; encoded_ < goal_.required().size(); ++encoded_) {
        budget.charge();
        while (activations_.size() < goal_.levels().size() &&
               goal_.levels()[activations_.size()].required <= encoded_) {
            activations_.push_back(cdcl_.add_variable());
        }
        encoder_.require(activations_.empty() ? 0 : activations_.back(), goal_.required()[encoded_]);
    }
    std::vector<Literal> assumptions = activations_;
    for (const Literal literal : goal_.assumptions()) {
        budget.charge(encoder_.find(literal) == 0 ? 30 : 1);
        assumptions.push_back(encoder_.encode(literal));
    }
    encoder_.flush(budget);
    return cdcl_.solve(assumptions, budget, efforts_);
}

void CdclEngine::trim(std::vector<Literal>& assumptions) const {
    std::erase_if(assumptions, [&](Literal literal) { return !cdcl_.failed(encoder_.find(literal)); });
}

} // namespace nullsat::portfolio
