#include "module/src/field/system.hpp"

#include <algorithm>

namespace nullsat::field {

System::System(const Ring& ring, const PrimeField& field, Rules rules)
    : ring_{ring}, field_{field}, order_{capped_order(field)}, rules_{rules} {}

void System::push() {
    level_starts_.push_back(facts_.size());
    trail_.push();
}

void System::pop_to(Index depth) {
    for (; this->depth() > depth; level_starts_.pop_back()) {
        trail_.pop();
        facts_.truncate(level_starts_.back());
    }
}

Index System::depth_of(Index fact) const {
    return static_cast<Index>(std::ranges::upper_bound(level_starts_, fact) - level_starts_.begin());
}

void System::add(Fact fact) {
    slots_.advance();
    place(slots() - 1, facts_.push(std::move(fact)));
}

void System::place(Index slot, Index fact) {
    const Index old = in_slot_[slot];
    const Fact& made = facts_[fact];
    if (made.variables.empty()) {
        if (made.polynomial.is_zero() != made.is_equation && conflict() == none) {
            conflict_.set(fact);
            conflict_slot_ = slot;
        }
        in_slot_.set(slot, none);
        return;
    }
    for (const VariableIndex x : made.variables) {
        if (old == none || !facts_[old].has(x)) {
            slots_by_variable_.insert(x, slot);
        }
    }
    in_slot_.set(slot, fact);
    touch(slot);
}

void System::replace(Index slot, Poly polynomial, Rule rule, Parents others) {
    others.insert(others.begin(), in_slot_[slot]);
    place(slot, facts_.push({{std::move(polynomial), fact_in(slot).is_equation}, rule, std::move(others)}));
}

void System::wake(Index slot) {
    if (rules_ == Rules::all && is_due_[slot] == 0) {
        is_due_.set(slot, 1);
        (fact_in(slot).variables.size() <= 2 ? short_due_ : long_due_).push(slot);
    }
}

void System::touch(Index slot) {
    wake(slot);
    if (is_touched_[slot] == 0) {
        is_touched_.set(slot, 1);
        touched_.push(slot);
    }
}

std::vector<Index> System::slots_with(VariableIndex x) {
    std::vector<Index> found;
    slots_by_variable_.sweep(x, [&](Index slot) {
        const bool has_it = in_slot_[slot] != none && fact_in(slot).has(x);
        if (has_it) {
            found.push_back(slot);
        }
        return has_it;
    });
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

void System::simplify(Budget& budget) {
    for (; conflict() == none; budget.charge()) {
        if (!touched_.empty()) {
            glance(touched_.front(), budget);
            is_touched_.set(touched_.take(), 0);
        } else if (groebner::Queue<Index>& due = short_due_.empty() ? long_due_ : short_due_; !due.empty()) {
            examine(due.front(), budget);
            is_due_.set(due.take(), 0);
        } else {
            return;
        }
    }
}

// A long fact waits until nearly all its values are known, so that it is not copied for each.
void System::glance(Index slot, Budget& budget) {
    constexpr std::size_t most_terms = 6;
    if (in_slot_[slot] == none) {
        return;
    }
    const Fact& fact = fact_in(slot);
    budget.spend(1 + fact.variables.size() / 8);
    if (fact.polynomial.size() <= most_terms ||
        std::ranges::count(fact.variables, none, [&](VariableIndex x) { return assignment_of_[x]; }) <= 2) {
        put_in_values(slot, budget);
        assign(slot);
    }
}

void System::examine(Index slot, Budget& budget) {
    for (; in_slot_[slot] != none && conflict() == none; budget.charge()) {
        if (!put_in_values(slot, budget) && !assign(slot) && !rewrite(slot, budget)) {
            return;
        }
    }
}

bool System::put_in_values(Index slot, Budget& budget) {
    const Fact& fact = fact_in(slot);
    Parents values;
    for (const VariableIndex x : fact.variables) {
        if (const Assignment* known = assignment(x)) {
            values.push_back(known->fact);
        }
    }
    if (values.empty()) {
        return false;
    }
    budget.spend(8 + cost_of(fact.polynomial));
    const auto value_of = [&](VariableIndex x) { return assignment_of_[x] == none ? nullptr : &assignment(x)->value; };
    replace(slot, evaluate(&ring_, fact.polynomial.terms(), value_of), Rule::evaluated, std::move(values));
    return true;
}

bool System::assign(Index slot) {
    if (in_slot_[slot] == none || !fact_in(slot).is_equation || !fact_in(slot).is_univariate() ||
        fact_in(slot).degree > 1) {
        return false;
    }
    const VariableIndex x = fact_in(slot).variables[0];
    assignment_of_.set(x, assignments_.push({x, root_of(fact_in(slot).polynomial), in_slot_[slot]}));
    in_slot_.set(slot, none);
    slots_by_variable_.sweep(x, [&](Index other) {
        if (in_slot_[other] != none && fact_in(other).has(x)) {
            touch(other);
        }
        return true;
    });
    return true;
}

std::optional<Conjecture> System::take_conjecture() {
    return conjectures_.empty() ? std::nullopt : std::optional{conjectures_.take()};
}

const System::Domain* System::domain_of(VariableIndex x) const {
    const Domain* found = domain_of_[x] == none ? nullptr : &domains_[domain_of_[x]];
    return found != nullptr && in_slot_[found->slot] == found->fact ? found : nullptr;
}

const System::Solved* System::row_of(VariableIndex x) const {
    const Solved* found = row_of_[x] == none ? nullptr : &rows_[row_of_[x]];
    return found != nullptr && in_slot_[found->slot] == found->fact ? found : nullptr;
}

std::span<const Element> System::domain(VariableIndex x) const {
    return domain_of(x) != nullptr ? domain_of(x)->values : std::span<const Element>{};
}

void System::set_aside(Index slot, VariableIndex x) {
    aside_.push({slot, in_slot_[slot], x});
    in_slot_.set(slot, none);
}

void System::eliminate(Index slot, VariableIndex x, Budget& budget) {
    for (const Index other : slots_with(x)) {
        if (other != slot) {
            reduce(other, in_slot_[slot], x, budget);
        }
    }
    set_aside(slot, x);
}

Values System::model(Budget& budget) const {
    Values values;
    for (const Assignment& known : assignments_) {
        values.emplace(known.variable, known.value);
    }
    for (Index position = aside_.size(); position-- > 0;) {
        const Fact& fact = facts_[aside_[position].fact];
        const VariableIndex x = aside_[position].variable;
        if (fact.is_univariate() && fact.degree > 1) {
            values.emplace(x, domains_[domain_of_[x]].values.front());
            continue;
        }
        const auto value_of = [&](VariableIndex y) {
            return y == x ? nullptr : &values.try_emplace(y, field_.zero()).first->second;
        };
        const Element root = root_of(evaluate(&ring_, fact.polynomial.terms(), value_of));
        values.emplace(x, fact.is_equation ? root : root.is_zero() ? field_.one() : field_.zero());
        budget.spend(cost_of(fact.polynomial));
    }
    return values;
}

} // namespace nullsat::field
