#include "solver/src/portfolio/conjunction_engine.hpp"

#include <algorithm>

namespace nullsat::portfolio {

bool ConjunctionEngine::extend(Stack& stack, std::span<const Literal> literals, Budget& budget) {
    const sat::Circuit& circuit = problem_.circuit;
    const auto is_atom = [&](Literal part) { return circuit.kind(part) == sat::Circuit::Kind::atom; };
    for (const Literal literal : literals.subspan(stack.literals.size())) {
        const std::vector<Literal> parts = circuit.conjuncts(literal, true);
        if (!std::all_of(parts.begin(), parts.end(), is_atom) || !budget.spend()) {
            return false;
        }
        stack.literals.push_back(literal);
        stack.starts.push_back(stack.ids.size());
        for (const Literal part : parts) {
            const ConstraintId id = stack.ids.emplace_back(module_->add(circuit.constraint(part)));
            assumption_by_slot_.resize(std::max<std::size_t>(assumption_by_slot_.size(), id.slot + 1));
            assumption_by_slot_[id.slot] = &stack == &assumed_ ? literal : 0;
        }
    }
    return true;
}

void ConjunctionEngine::shrink(Stack& stack, std::size_t size) {
    if (size < stack.literals.size()) {
        for (; stack.ids.size() > stack.starts[size]; stack.ids.pop_back()) {
            module_->remove(stack.ids.back());
        }
        stack.literals.resize(size);
        stack.starts.resize(size);
    }
}

bool ConjunctionEngine::prepare(Budget& budget) {
    const std::vector<Literal>& old = assumed_.literals;
    const auto kept = std::mismatch(old.begin(), old.end(), problem_.assumptions.begin(), problem_.assumptions.end());
    shrink(assumed_, static_cast<std::size_t>(kept.first - old.begin()));
    return extend(required_, problem_.required, budget) && extend(assumed_, problem_.assumptions, budget);
}

void ConjunctionEngine::pop() {
    const std::vector<Literal>& old = assumed_.literals;
    const auto gone = std::find_if(old.begin(), old.end(),
                                   [&](Literal literal) { return variable_of(literal) >= problem_.circuit.size(); });
    shrink(assumed_, static_cast<std::size_t>(gone - old.begin()));
    shrink(required_, problem_.required.size());
}

std::vector<Literal> ConjunctionEngine::core() const {
    std::vector<Literal> literals;
    for (const ConstraintId id : module_->infeasible_subset()) {
        if (assumption_by_slot_[id.slot] != 0) {
            literals.push_back(assumption_by_slot_[id.slot]);
        }
    }
    return literals;
}

} // namespace nullsat::portfolio
