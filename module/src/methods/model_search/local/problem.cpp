#include "module/src/methods/model_search/local/problem.hpp"

#include "core/src/polynomial/operations.hpp"
#include "core/src/support/hash.hpp"

#include <algorithm>
#include <unordered_map>

namespace nullsat::local {
namespace {

class Builder {
public:
    Builder(Landscape& problem, const ClauseSet& set) : problem_{&problem}, set_{&set}, by_atom_(set.atoms.size()) {}

    void add(const Clause& clause) {
        Disjunction disjunction;
        for (const Literal literal : clause) {
            const std::optional<Constraint>& atom = set_->atoms[variable_of(literal)];
            std::optional<Index>& function = by_atom_[variable_of(literal)];
            if (!function) {
                function = atom ? function_for(*atom) : function_for_boolean(variable_of(literal));
            }
            const Relation relation = atom ? atom->relation() : Relation::gt;
            disjunction.conditions.push_back({*function, literal > 0 ? relation
                                                         : atom      ? negated(relation)
                                                                     : Relation::lt});
        }
        disjunction.is_domain = is_domain(disjunction);
        if (disjunction.is_domain && clause.size() == 1) {
            note_bound(disjunction.conditions[0]);
        }
        problem_->clauses.push_back(std::move(disjunction));
    }

private:
    Index function_for(const Constraint& atom) {
        const auto [entry, is_new] = by_polynomial_.try_emplace(atom.with(Relation::eq), problem_->functions.size());
        if (is_new) {
            store(translate(atom.polynomial()));
        }
        return entry->second;
    }

    Index function_for_boolean(std::size_t variable) {
        const auto unknown = static_cast<Index>(problem_->unknowns.size());
        problem_->unknowns.push_back({variable, true, -1, 1});
        store({{{1, 0, 1}}, {{unknown, 1, 0}}, {unknown}});
        return static_cast<Index>(problem_->functions.size() - 1);
    }

    Function translate(const Polynomial& p) {
        Function function;
        function.exact = &p;
        const std::vector<VariableIndex> variables = p.variables();
        for (const VariableIndex variable : variables) {
            const auto [entry, is_new] = by_variable_.try_emplace(variable, problem_->unknowns.size());
            if (is_new) {
                problem_->unknowns.push_back(
                    {.origin = variable, .is_boolean = false, .is_integer = p.ring()->is_integer(variable)});
            }
            function.variables.push_back(entry->second);
        }
        Rational largest = 1;
        for (const Term& term : p) {
            largest = term.monomial.is_one() ? largest : std::max(largest, abs(term.coefficient));
        }
        for (const Term& term : p) {
            const auto begin = static_cast<Index>(function.factors.size());
            for (const Power& power : term.monomial) {
                const auto slot = static_cast<Index>(
                    std::lower_bound(variables.begin(), variables.end(), power.variable) - variables.begin());
                function.factors.push_back({function.variables[slot], power.exponent, slot});
            }
            const double coefficient = std::clamp((term.coefficient / largest).to_double(), -1e300, 1e300);
            function.terms.push_back({coefficient, begin, static_cast<Index>(function.factors.size())});
        }
        return function;
    }

    void store(Function function) {
        for (const Index variable : function.variables) {
            problem_->unknowns[variable].functions.push_back(static_cast<Index>(problem_->functions.size()));
        }
        for (const Function::Factor& factor : function.factors) {
            Exponent& degree = problem_->unknowns[factor.variable].degree;
            degree = std::max(degree, factor.exponent);
        }
        problem_->functions.push_back(std::move(function));
    }

    [[nodiscard]] bool is_domain(const Disjunction& disjunction) const {
        return !disjunction.conditions.empty() &&
               std::all_of(disjunction.conditions.begin(), disjunction.conditions.end(), [&](Condition condition) {
                   const Function& function = problem_->functions[condition.function];
                   return function.exact != nullptr && function.variables.size() == 1 &&
                          function.variables == problem_->functions[disjunction.conditions[0].function].variables;
               });
    }

    void note_bound(Condition condition) {
        const Function& function = problem_->functions[condition.function];
        if (is_linear(*function.exact)) {
            Unknown& unknown = problem_->unknowns[function.variables[0]];
            const double root = function.terms.size() == 1 ? 0 : -function.terms[1].coefficient;
            unknown.lowest = allows(condition.relation, -1) ? unknown.lowest : std::max(unknown.lowest, root);
            unknown.highest = allows(condition.relation, 1) ? unknown.highest : std::min(unknown.highest, root);
            unknown.highest = std::max(unknown.lowest, unknown.highest);
        }
    }

    Landscape* problem_;
    const ClauseSet* set_;
    std::vector<std::optional<Index>> by_atom_;
    std::unordered_map<Constraint, Index, Hash> by_polynomial_;
    std::unordered_map<VariableIndex, Index> by_variable_;
};

} // namespace

Estimate Function::at(const Point& point) const {
    Estimate sum;
    for (const Term& term : terms) {
        double product = term.coefficient;
        for (const Factor& factor : factors_of(term)) {
            product *= factor.exponent == 1 ? point[factor.variable] : raised(point[factor.variable], factor.exponent);
        }
        sum.add(product);
    }
    return sum;
}

void Function::gradient(const Point& point, std::span<double> out) const {
    std::fill(out.begin(), out.end(), 0);
    for (const Term& term : terms) {
        double product = term.coefficient;
        std::uint64_t zeros = 0;
        for (const Factor& factor : factors_of(term)) {
            const double value = point[factor.variable];
            product *= value == 0 ? 1 : raised(value, factor.exponent);
            zeros += value == 0 ? factor.exponent : 0;
        }
        for (const Factor& factor : factors_of(term)) {
            const double value = point[factor.variable];
            out[factor.slot] += zeros == 0 ? product * factor.exponent / value : zeros == 1 && value == 0 ? product : 0;
        }
    }
}

Landscape::Landscape(const ClauseSet& set) {
    Builder builder{*this, set};
    for (const Clause& clause : set.clauses) {
        builder.add(clause);
    }
}

} // namespace nullsat::local
