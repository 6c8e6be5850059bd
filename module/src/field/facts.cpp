#include "module/src/field/facts.hpp"

#include <queue>

namespace nullsat::field {

// Once y is 0, x * y is 0 whatever value x was given earlier.
void Facts::drop_needless_values(Fact& fact, Budget& budget) {
    struct Value {
        Index fact;
        VariableIndex variable;
        Element element;
    };
    std::vector<Value> values;
    Index source = none;
    for (const Fact* link = &fact; link->rule == Rule::evaluated; link = &facts_[source]) {
        source = link->parents.front();
        for (auto parent = link->parents.begin() + 1; parent != link->parents.end(); ++parent) {
            values.push_back({*parent, facts_[*parent].variables[0], root_of(facts_[*parent].polynomial)});
        }
    }
    std::ranges::sort(values, std::greater{}, &Value::fact);
    const Poly& whole = facts_[source].polynomial;
    std::vector<Poly::Term> terms;
    for (auto value = values.begin(); value != values.end();) {
        const VariableIndex x = value->variable;
        const auto value_of = [&](VariableIndex y) {
            const auto found = y == x ? values.end() : std::ranges::find(values, y, &Value::variable);
            return found == values.end() ? nullptr : &found->element;
        };
        terms.clear();
        std::ranges::copy_if(whole, std::back_inserter(terms),
                             [&](const auto& term) { return term.monomial.degree(x) > 0; });
        budget.spend(4 + whole.size() / 4 + 4 * terms.size());
        value = evaluate(whole.ring(), terms, value_of).is_zero() ? values.erase(value) : value + 1;
    }
    fact.parents.assign(1, source);
    std::ranges::transform(values, std::back_inserter(fact.parents), &Value::fact);
    fact.has_needed_values_only = true;
}

Trace Facts::trace(std::span<const Index> goals, Budget& budget) {
    is_open_.resize(std::max(is_open_.size(), facts_.size()));
    std::priority_queue<Index> open;
    const auto reach = [&](Index fact) {
        if (!is_open_[fact]) {
            is_open_[fact] = true;
            open.push(fact);
        }
    };
    std::ranges::for_each(goals, reach);
    Trace found;
    while (!open.empty()) {
        const Index newest = open.top();
        open.pop();
        is_open_[newest] = false;
        Fact& fact = facts_[newest];
        budget.spend(2);
        if (found.assumption != none || fact.rule == Rule::given) {
            found.frontier.push_back(newest);
        } else if (fact.rule == Rule::assumed) {
            found.assumption = newest;
        } else {
            if (fact.rule == Rule::evaluated && !fact.has_needed_values_only) {
                drop_needless_values(fact, budget);
            }
            found.steps.push_back(newest);
            std::ranges::for_each(fact.parents, reach);
        }
    }
    return found;
}

} // namespace nullsat::field
