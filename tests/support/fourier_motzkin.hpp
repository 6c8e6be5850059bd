#pragma once

#include "core/src/polynomial/operations.hpp"

#include <nullsat/module.hpp>

#include <algorithm>

namespace nullsat::testing {

/// Decides a few linear constraints by Fourier–Motzkin elimination: an oracle that shares nothing with the simplex.
inline bool linearly_feasible(std::vector<Constraint> constraints) {
    const auto is = [](Relation relation) { return [=](const Constraint& one) { return one.relation() == relation; }; };
    if (const auto split = std::find_if(constraints.begin(), constraints.end(), is(Relation::ne));
        split != constraints.end()) {
        *split = split->with(Relation::lt);
        const bool below = linearly_feasible(constraints);
        *split = split->with(Relation::gt);
        return below || linearly_feasible(constraints);
    }
    const auto open = std::find_if(constraints.begin(), constraints.end(), [](auto& one) { return one.degree() > 0; });
    if (open == constraints.end()) {
        return std::all_of(constraints.begin(), constraints.end(), [](auto& one) { return one.holds(Model{}); });
    }
    const VariableIndex variable = open->polynomial().variables().front();
    std::vector<Constraint> rest;
    std::vector<std::pair<Polynomial, bool>> lower;
    std::vector<std::pair<Polynomial, bool>> upper;
    for (const Constraint& constraint : constraints) {
        std::vector<Polynomial> parts = coefficients(constraint.polynomial(), variable);
        if (parts.size() < 2) {
            rest.push_back(constraint);
            continue;
        }
        const Rational slope = constant_term(parts[1]);
        const std::pair root{parts[0].scale(-slope.inverse()), !allows(constraint.relation(), 0)};
        if (!allows(constraint.relation(), -slope.sign())) {
            lower.push_back(root);
        }
        if (!allows(constraint.relation(), slope.sign())) {
            upper.push_back(root);
        }
    }
    for (const auto& [low, low_strict] : lower) {
        for (const auto& [high, high_strict] : upper) {
            const Constraint ordered = low_strict || high_strict ? lt(low, high) : le(low, high);
            if (std::find(rest.begin(), rest.end(), ordered) == rest.end()) {
                rest.push_back(ordered);
            }
        }
    }
    return linearly_feasible(rest);
}

} // namespace nullsat::testing
