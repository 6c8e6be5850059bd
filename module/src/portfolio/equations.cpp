#include "module/src/portfolio/equations.hpp"

#include "core/src/polynomial/operations.hpp"
#include "module/src/contract/integers.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace nullsat::preprocess {
namespace {

struct Usage {
    std::size_t terms = 0;
    std::size_t nonlinear_terms = 0;
    Exponent degree = 0;
};

std::unordered_map<VariableIndex, Usage> count_usage(const ClauseSet& clauses, Budget& budget) {
    std::unordered_map<VariableIndex, Usage> usage;
    for (const std::optional<Constraint>& atom : clauses.atoms) {
        if (!atom) {
            continue;
        }
        budget.charge(atom->polynomial().size());
        for (const Term& term : atom->polynomial()) {
            for (const Power& power : term.monomial) {
                Usage& entry = usage[power.variable];
                ++entry.terms;
                entry.nonlinear_terms += term.monomial.degree() > 1 ? 1 : 0;
                entry.degree = std::max(entry.degree, power.exponent);
            }
        }
    }
    return usage;
}

// About how many terms solving `equation` for a variable would add, or nothing if it would make the problem harder.
std::optional<std::size_t> growth(const Polynomial& equation, const Usage& usage) {
    const std::size_t image_terms = equation.size() - 1;
    if (usage.terms == 1 || (is_linear(equation) && image_terms <= 1)) {
        return 0;
    }
    if (!is_linear(equation) && usage.nonlinear_terms > 0) {
        return std::nullopt;
    }
    const bool shift = image_terms == 2 && !constant_term(equation).is_zero();
    if (usage.nonlinear_terms > 0 && !shift && (usage.degree > 2 || image_terms > 3)) {
        return std::nullopt;
    }
    constexpr std::size_t most_new_terms = 200;
    const std::size_t added = (usage.terms - 1 + 4 * usage.nonlinear_terms * usage.degree) * (image_terms - 1);
    return added <= most_new_terms ? std::optional{added} : std::nullopt;
}

} // namespace

std::map<VariableIndex, Polynomial> solve_equations(const ClauseSet& clauses, Budget& budget) {
    struct Candidate {
        std::size_t growth;
        const Polynomial* equation;
        const Term* term;
    };
    std::unordered_map<VariableIndex, Usage> usage = count_usage(clauses, budget);
    std::vector<Candidate> candidates;
    for (const Clause& clause : clauses.clauses) {
        if (clause.size() != 1 || !clauses.is_atom(clause[0]) ||
            clauses.constraint(clause[0]).relation() != Relation::eq) {
            continue;
        }
        const Polynomial& equation = clauses.atoms[variable_of(clause[0])]->polynomial();
        std::unordered_set<VariableIndex> in_products;
        for (const Term& term : equation) {
            budget.charge(2);
            if (term.monomial.degree() > 1) {
                for (const Power& power : term.monomial) {
                    in_products.insert(power.variable);
                }
            }
        }
        // An integer's image must take whole values only.
        const bool is_whole = is_over_integers(equation);
        for (const Term& term : equation) {
            if (term.monomial.degree() == 1 && !in_products.contains(term.monomial[0].variable) &&
                (!equation.ring()->is_integer(term.monomial[0].variable) ||
                 (is_whole && abs(term.coefficient).is_one()))) {
                if (const auto added = growth(equation, usage[term.monomial[0].variable])) {
                    candidates.push_back({*added, &equation, &term});
                }
            }
        }
    }
    std::stable_sort(candidates.begin(), candidates.end(), [](const Candidate& a, const Candidate& b) {
        return std::pair{a.growth, a.equation->size()} < std::pair{b.growth, b.equation->size()};
    });

    std::map<VariableIndex, Polynomial> images;
    std::unordered_set<VariableIndex> in_images;
    for (const auto& [added, equation, term] : candidates) {
        const VariableIndex variable = term->monomial[0].variable;
        budget.charge();
        if (in_images.contains(variable) || images.contains(variable)) {
            continue;
        }
        budget.charge(equation->size());
        const std::vector<VariableIndex> used = equation->variables();
        if (std::any_of(used.begin(), used.end(), [&](VariableIndex other) { return images.contains(other); })) {
            continue;
        }
        Polynomial image = *equation - Polynomial::from_sorted(equation->ring(), {*term});
        images.emplace(variable, std::move(image.scale(-term->coefficient.inverse())));
        in_images.insert(used.begin(), used.end());
    }
    return images;
}

} // namespace nullsat::preprocess
