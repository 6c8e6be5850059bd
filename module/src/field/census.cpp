#include "module/src/field/census.hpp"

#include <algorithm>
#include <bit>

namespace nullsat::field {

void Census::take(System& system, Budget& budget) {
    count(system, budget);
    set_loose_facts_aside(system);
    weigh(system);
    budget.spend(4 * slots_.size() + variables_.size() * std::bit_width(variables_.size()) / 2);
}

void Census::note_failure(Index slot) {
    failures_by_slot_.resize(std::max<std::size_t>(failures_by_slot_.size(), slot + std::size_t{1}));
    ++failures_by_slot_[slot];
}

void Census::count(const System& system, Budget& budget) {
    for (const VariableIndex x : variables_) {
        entries_[x] = {};
    }
    variables_.clear();
    slots_.clear();
    budget.spend(20 + system.slots() / 8);
    for (Index slot = 0; slot < system.slots(); ++slot) {
        if (system.in_slot(slot) == none) {
            continue;
        }
        slots_.push_back(slot);
        const Fact& fact = system.facts()[system.in_slot(slot)];
        budget.spend(2 + fact.variables.size());
        entries_.resize(std::max<std::size_t>(entries_.size(), fact.variables.back() + std::size_t{1}));
        for (const VariableIndex x : fact.variables) {
            entries_[x].slots ^= slot;
            if (entries_[x].facts++ == 0) {
                variables_.push_back(x);
            }
        }
    }
}

void Census::set_loose_facts_aside(System& system) {
    for (std::vector<VariableIndex> open = variables_; !open.empty();) {
        const VariableIndex x = open.back();
        open.pop_back();
        if (entries_[x].facts != 1) {
            continue;
        }
        const Index slot = entries_[x].slots;
        const Fact& fact = system.facts()[system.in_slot(slot)];
        if (!system.domain(x).empty() || lone_term(fact.polynomial, x) != nullptr) {
            system.set_aside(slot, x);
            for (const VariableIndex other : fact.variables) {
                entries_[other].slots ^= slot;
                --entries_[other].facts;
                open.push_back(other);
            }
        }
    }
    std::erase_if(slots_, [&](Index slot) { return system.in_slot(slot) == none; });
    std::erase_if(variables_, [&](VariableIndex x) { return entries_[x].facts == 0; });
}

void Census::weigh(const System& system) {
    has_equation_ = false;
    for (const Index slot : slots_) {
        const Fact& fact = system.facts()[system.in_slot(slot)];
        has_equation_ = has_equation_ || fact.is_equation;
        if (fact.is_univariate()) {
            entries_[fact.variables[0]].failures += fact.rule == Rule::refuted && fact.degree == 1 ? 1 : 0;
            continue;
        }
        const auto size = static_cast<double>(fact.variables.size());
        const double weight = (1 + (slot < failures_by_slot_.size() ? failures_by_slot_[slot] : 0)) / (size * size);
        for (const VariableIndex x : fact.variables) {
            entries_[x].urgency += x == system.heaviest_bit(slot) ? weight * size * size : weight;
        }
        for (const Poly::Term& term : fact.polynomial) {
            if (fact.is_equation && fact.degree > 1 && term.monomial.degree() == 1) {
                Entry& entry = entries_[term.monomial[0].variable];
                entry.is_defined = entry.is_defined || lone_term(fact.polynomial, term.monomial[0].variable) != nullptr;
            }
        }
    }
    std::ranges::sort(variables_, {}, [&](VariableIndex x) { return std::pair{-entries_[x].urgency, x}; });
}

} // namespace nullsat::field
