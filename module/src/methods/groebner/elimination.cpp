#include "module/src/methods/groebner/elimination.hpp"

namespace nullsat::groebner {
namespace {

// Substitutions compose, so without a cap a chain of squares would double the degree at each link.
constexpr std::uint64_t most_growth = 8;
constexpr std::size_t longest_substitution = 16;

} // namespace

void Elimination::inherit_growth(VariableIndex solved, Budget& budget) {
    if (growth_[solved] == 1 && ideal_.basis().substitution(solved) == nullptr) {
        return;
    }
    const Polynomial definition = ideal_.basis().definition(solved).polynomial;
    const Index growth = growth_[solved] * definition.degree();
    for (const VariableIndex variable : definition.variables()) {
        if (variable != solved && growth_[variable] < growth) {
            growth_.set(variable, growth);
        }
    }
    budget.spend(2 * definition.size());
}

VariableIndex Elimination::choose_variable(const Polynomial& equation) const {
    if (equation.size() > longest_substitution) {
        return none;
    }
    for (const Term& candidate : equation) {
        if (candidate.monomial.degree() != 1) {
            continue;
        }
        const VariableIndex variable = candidate.monomial[0].variable;
        const auto has_variable = [&](const Term& term) { return term.monomial.degree(variable) != 0; };
        if (std::uint64_t{growth_[variable]} * equation.degree() <= most_growth &&
            std::count_if(equation.begin(), equation.end(), has_variable) == 1) {
            return variable;
        }
    }
    return none;
}

bool Elimination::step(Budget& budget) {
    const Basis<Rational>& basis = ideal_.basis();
    if (solved_seen_.get() < basis.solved_count()) {
        inherit_growth(basis.solved(solved_seen_.get()), budget);
        solved_seen_.advance();
        return true;
    }
    const Index element = elements_seen_.get();
    if (element == basis.element_count() || !ideal_.is_settled()) {
        return false;
    }
    elements_seen_.advance();
    const VariableIndex variable = basis.is_live(element) ? choose_variable(basis.element(element).polynomial) : none;
    if (variable != none) {
        ideal_.eliminate(element, variable, budget);
    }
    return true;
}

} // namespace nullsat::groebner
