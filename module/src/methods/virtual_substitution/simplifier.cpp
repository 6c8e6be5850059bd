#include "module/src/methods/virtual_substitution/simplifier.hpp"

#include "core/src/polynomial/operations.hpp"
#include "core/src/real/factor.hpp"
#include "module/src/methods/virtual_substitution/knowledge.hpp"

#include <algorithm>

namespace nullsat::substitution {
namespace {

constexpr std::size_t max_remembered_splits = 1U << 13U;

/// Drops the false cases of a disjunction, whose sources then gain the reasons.
void prune(Condition& disjunction, const Knowledge& knowledge, Budget& budget) {
    std::vector<Formula> cases;
    for (const Formula& part : disjunction.formula.parts()) {
        const std::optional<bool> truth = knowledge.judge(part, disjunction.sources, budget);
        cases.push_back(truth ? Formula::constant(*truth) : part);
    }
    disjunction.formula = Formula::join(Formula::Kind::any, cases);
}

} // namespace

void unite(Positions& into, const Positions& other) {
    Positions both;
    std::set_union(into.begin(), into.end(), other.begin(), other.end(), std::back_inserter(both));
    into = std::move(both);
}

std::variant<Conjunction, Positions> Simplifier::simplify(std::vector<Condition> conditions, Budget& budget) {
    Knowledge knowledge;
    Conjunction disjunctions;
    while (!conditions.empty()) {
        for (std::size_t next = 0; next < conditions.size(); ++next) {
            Condition condition = std::move(conditions[next]);
            budget.charge(12 + condition.sources.size());
            if (condition.formula.kind() == Formula::Kind::all) {
                for (const Formula& part : condition.formula.parts()) {
                    conditions.push_back({part, condition.sources});
                }
            } else if (condition.formula.kind() == Formula::Kind::any) {
                disjunctions.push_back(std::move(condition));
            } else if (std::optional<Formula> by_factors = split(condition.formula.atom(), budget)) {
                conditions.push_back({std::move(*by_factors), std::move(condition.sources)});
            } else if (std::optional<Positions> clash = knowledge.learn(condition.formula.atom(), condition.sources)) {
                return std::move(*clash);
            }
        }
        conditions.clear();
        for (Condition& disjunction : std::exchange(disjunctions, {})) {
            prune(disjunction, knowledge, budget);
            if (disjunction.formula.is_false()) {
                return std::move(disjunction.sources);
            }
            (disjunction.formula.kind() == Formula::Kind::any ? disjunctions : conditions)
                .push_back(std::move(disjunction));
        }
    }
    std::variant<Conjunction, Positions> result = std::move(knowledge).atoms(budget);
    if (auto* conjunction = std::get_if<Conjunction>(&result)) {
        std::move(disjunctions.begin(), disjunctions.end(), std::back_inserter(*conjunction));
    }
    return result;
}

std::optional<Formula> Simplifier::split(const Constraint& atom, Budget& budget) {
    const std::optional<Split> found = atom.degree() > 1 ? factor(atom.with(Relation::eq), budget) : std::nullopt;
    if (!found) {
        return std::nullopt;
    }
    const auto first = [&](Relation relation) { return Formula{found->factor.with(relation)}; };
    const auto rest = [&](Relation relation) { return Formula{found->rest.with(relation)}; };
    const Relation relation = atom.relation();
    if (found->even || relation == mirrored(relation)) {
        return allows(relation, 0) ? first(Relation::eq) | rest(relation) : first(Relation::ne) & rest(relation);
    }
    const bool weak = allows(relation, 0);
    return (first(weak ? Relation::ge : Relation::gt) & rest(relation)) |
           (first(weak ? Relation::le : Relation::lt) & rest(mirrored(relation)));
}

std::optional<Simplifier::Split> Simplifier::factor(const Constraint& equation, Budget& budget) {
    if (const auto known = splits_.find(equation); known != splits_.end()) {
        return known->second;
    }
    const std::vector<real::Factor> factors = real::factor(equation.polynomial(), budget).factors;
    std::optional<Split> found;
    if (factors.size() > 1 || factors.front().multiplicity > 1) {
        // Every leading coefficient here is positive, so normalising flips no sign.
        Polynomial rest = 1;
        for (const real::Factor& other : std::span{factors}.subspan(1)) {
            rest = multiply(rest, power(other.base, 2 - other.multiplicity % 2, budget), budget);
        }
        found = Split{eq(factors.front().base, 0), factors.front().multiplicity % 2 == 0, eq(rest, 0)};
    }
    if (splits_.size() == max_remembered_splits) {
        splits_.clear();
    }
    splits_.emplace(equation, found);
    return found;
}

} // namespace nullsat::substitution
