#include "module/src/field/facts.hpp"

#include <queue>

namespace nullsat::field {

// Once y is 0, x * y is 0 whatever value x was given earlier. The newest values are the first to go.
void Facts::drop_needless_values(Fact& fact, Budget& budget) {
    struct Value {
        VariableIndex variable;
        Index fact; // `none` once it is dropped.
        boost::container::small_vector<const Poly::Term*, 2> terms{};
        std::optional<Element> element{};
    };
    std::vector<Value> values;
    Index source = none;
    for (const Fact* link = &fact; link->rule == Rule::evaluated; link = &facts_[source]) {
        source = link->parents.front();
        for (auto parent = link->parents.begin() + 1; parent != link->parents.end(); ++parent) {
            values.push_back({facts_[*parent].variables[0], *parent});
        }
    }
    std::ranges::sort(values, {}, &Value::variable);
    const auto find = [&](VariableIndex x) {
        const auto found = std::ranges::lower_bound(values, x, {}, &Value::variable);
        return found != values.end() && found->variable == x && found->fact != none ? &*found : nullptr;
    };
    const auto is_zero = [&](const Power& power) {
        const Value* value = find(power.variable);
        return value != nullptr && facts_[value->fact].polynomial.size() == 1;
    };
    const auto value_of = [&](VariableIndex x) -> const Element* {
        Value* value = find(x);
        if (value != nullptr && !value->element) {
            value->element = root_of(facts_[value->fact].polynomial);
        }
        return value != nullptr ? &*value->element : nullptr;
    };
    const Poly& whole = facts_[source].polynomial;
    for (const Poly::Term& term : whole) {
        for (const Power& power : term.monomial) {
            if (Value* value = find(power.variable)) {
                value->terms.push_back(&term);
            }
        }
    }
    fact.parents.clear();
    std::ranges::transform(values, std::back_inserter(fact.parents), &Value::fact);
    std::ranges::sort(fact.parents, std::greater{});
    Parents needed{source};
    std::vector<Poly::Term> left;
    for (const Index parent : fact.parents) {
        Value& value = *find(facts_[parent].variables[0]);
        value.fact = none;
        left.clear();
        for (const Poly::Term* term : value.terms) {
            if (std::ranges::none_of(term->monomial, is_zero)) {
                left.push_back(*term);
            }
        }
        budget.spend(4 + value.terms.size() + 3 * left.size());
        if (left.size() == 1 || (!left.empty() && !evaluate(whole.ring(), left, value_of).is_zero())) {
            needed.push_back(value.fact = parent);
        }
    }
    fact.parents = std::move(needed);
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
