#include "module/src/portfolio/conjunction_engine.hpp"

#include <algorithm>

namespace nullsat::portfolio {

bool ConjunctionEngine::extend(Stack& stack, std::span<const Literal> literals, bool may_guess, Budget& budget) {
    const sat::Circuit& circuit = goal_.circuit;
    const auto is_atom = [&](Literal part) { return circuit.kind(part) == sat::Circuit::Kind::atom; };
    for (const Literal literal : literals.subspan(stack.literals.size())) {
        const std::vector<Literal> parts = circuit.conjuncts(literal, true);
        if (!(may_guess || std::all_of(parts.begin(), parts.end(), is_atom)) || !budget.spend()) {
            return false;
        }
        stack.literals.push_back(literal);
        stack.starts.push_back(stack.parts.size());
        for (const Literal part : parts) {
            if (!is_atom(part)) {
                implicant_.add(part);
                stack.parts.push_back({{}, part});
                continue;
            }
            const ConstraintId id = module_->add(circuit.constraint(part));
            stack.parts.push_back({id});
            assumption_by_slot_.resize(std::max<std::size_t>(assumption_by_slot_.size(), id.slot + 1));
            assumption_by_slot_[id.slot] = &stack == &assumed_ ? literal : 0;
        }
    }
    return true;
}

void ConjunctionEngine::shrink(Stack& stack, std::size_t size) {
    if (size < stack.literals.size()) {
        for (; stack.parts.size() > stack.starts[size]; stack.parts.pop_back()) {
            if (const Part& part = stack.parts.back(); part.formula != 0) {
                implicant_.remove(part.formula);
            } else {
                module_->remove(part.id);
            }
        }
        stack.literals.resize(size);
        stack.starts.resize(size);
    }
}

bool ConjunctionEngine::prepare(bool may_guess, Budget& budget) {
    implicant_.lift_bans();
    const std::vector<Literal>& old = assumed_.literals;
    const auto kept = std::mismatch(old.begin(), old.end(), goal_.assumptions().begin(), goal_.assumptions().end());
    shrink(assumed_, static_cast<std::size_t>(kept.first - old.begin()));
    return extend(required_, goal_.required(), may_guess, budget) &&
           extend(assumed_, goal_.assumptions(), may_guess, budget);
}

void ConjunctionEngine::follow(Engine& winner) {
    Solution guide{winner.model(), std::vector<bool>(goal_.circuit.size())};
    for (const Literal node : goal_.reached()) {
        guide.booleans[variable_of(node)] = goal_.circuit.kind(node) == sat::Circuit::Kind::input && winner.value(node);
    }
    implicant_.follow(std::move(guide));
}

void ConjunctionEngine::pop() {
    const std::vector<Literal>& old = assumed_.literals;
    const auto gone = std::find_if(old.begin(), old.end(),
                                   [&](Literal literal) { return variable_of(literal) >= goal_.circuit.size(); });
    shrink(assumed_, static_cast<std::size_t>(gone - old.begin()));
    shrink(required_, goal_.required().size());
}

Answer ConjunctionEngine::run(Budget& budget) {
    while (implicant_.complete(budget)) {
        const Answer answer = module_->check(budget);
        if (answer == Answer::unknown && module_->reason_unknown() == UnknownCause::too_large) {
            throw LimitError{"a module has met a limit"};
        }
        if (answer != Answer::unsat || !implicant_.avoid(module_->infeasible_subset(), budget)) {
            return answer;
        }
    }
    return Answer::unknown;
}

void ConjunctionEngine::trim(std::vector<Literal>& assumptions) const {
    assumptions.clear();
    for (const ConstraintId id : module_->infeasible_subset()) {
        if (assumption_by_slot_[id.slot] != 0) {
            assumptions.push_back(assumption_by_slot_[id.slot]);
        }
    }
}

} // namespace nullsat::portfolio
