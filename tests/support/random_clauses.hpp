#pragma once

#include "module/src/contract/engine.hpp"
#include "tests/support/fourier_motzkin.hpp"
#include "tests/support/planted.hpp"

namespace nullsat::testing {

/// Short clauses over two Boolean variables and six atoms.
inline ClauseSet random_clauses(Planted& random, int degree) {
    ClauseSet set;
    set.add_variable();
    set.add_variable();
    while (set.atoms.size() < 9) {
        const Constraint atom = random.any(degree);
        if (atom.degree() > 0) {
            set.add_variable(random.between(0, 2) == 0 ? atom.with(Relation::eq) : atom);
        }
    }
    for (int count = random.between(4, 12); count > 0; --count) {
        Clause& clause = set.clauses.emplace_back();
        for (int size = random.between(1, 3); size > 0; --size) {
            const Literal variable = random.between(1, 8);
            clause.push_back(random.between(0, 3) == 0 ? -variable : variable);
        }
    }
    return set;
}

inline bool satisfies(const Solution& solution, const ClauseSet& set) {
    const auto holds = [&](Literal literal) {
        return set.is_atom(literal) ? set.constraint(literal).holds(solution.reals)
                                    : solution.booleans[variable_of(literal)] == (literal > 0);
    };
    return std::all_of(set.clauses.begin(), set.clauses.end(),
                       [&](const Clause& clause) { return std::any_of(clause.begin(), clause.end(), holds); });
}

/// Decides linear clauses by trying every assignment.
inline bool satisfiable_by_enumeration(const ClauseSet& set) {
    for (unsigned bits = 0; bits < 1U << set.atoms.size(); bits += 2) {
        const auto holds = [&](Literal literal) { return (bits >> variable_of(literal) & 1U) == (literal > 0); };
        if (!std::all_of(set.clauses.begin(), set.clauses.end(),
                         [&](const Clause& clause) { return std::any_of(clause.begin(), clause.end(), holds); })) {
            continue;
        }
        std::vector<Constraint> constraints;
        for (Literal variable = 1; variable_of(variable) < set.atoms.size(); ++variable) {
            if (set.is_atom(variable)) {
                constraints.push_back(set.constraint(holds(variable) ? variable : -variable));
            }
        }
        if (linearly_feasible(constraints)) {
            return true;
        }
    }
    return false;
}

} // namespace nullsat::testing
