#include "module/src/methods/cad/mcsat/solver.hpp"

namespace nullsat::mcsat {

void Solver::open_level(std::optional<VariableIndex> real) {
    levels_.push_back({trail_.size(), obstructed_.size(), real});
}

void Solver::register_boolean(Boolean variable) {
    booleans_.resize(atoms_.size());
    truth_.resize(2 * atoms_.size());
    watches_.resize(2 * atoms_.size());
    BooleanState& state = booleans_[variable] = {};
    if (atoms_.is_atom(variable)) {
        state.loose = 0;
        for (const Power& power : pool_.degrees(atoms_[variable].polynomial)) {
            reals_[power.variable].atoms.push_back(variable);
            if (!sample_.is_fixed(power.variable)) {
                ++state.loose;
                state.loose_variables ^= power.variable;
            }
        }
    }
}

void Solver::assign(Lit literal, std::uint32_t level, ClauseIndex reason) {
    truth_[literal] = Truth::yes;
    truth_[negation(literal)] = Truth::no;
    booleans_[boolean_of(literal)].level = level;
    booleans_[boolean_of(literal)].reason = reason;
}

void Solver::enqueue(Lit literal, ClauseIndex reason) {
    assign(literal, level(), reason);
    trail_.push_back(literal);
}

/// The literal is true at the values of its variables, and so belongs to the level of the last of them.
void Solver::record_evaluation(Lit literal) {
    const std::uint32_t since = reals_[sample_.top(atoms_[boolean_of(literal)].polynomial)].level;
    assign(literal, since, evaluated);
    levels_[since - 1].evaluated.push_back(boolean_of(literal));
}

Solver::Truth Solver::evaluate(Lit literal, Budget& budget) {
    const Lit atom = positive(boolean_of(literal));
    const cell::Condition& condition = atoms_[boolean_of(literal)];
    // A root condition that was learnt under another order of variables cannot be explained under this one. It stays
    // open, which is harmless since only learnt clauses hold it.
    if (condition.root == 0 || sample_.top(condition.polynomial) == condition.variable) {
        budget.charge(2);
        record_evaluation(sample_.holds(condition, budget) ? atom : negation(atom));
    }
    return truth_[literal];
}

/// The atom's only loose variable, if it has just one and can be solved for it.
std::optional<VariableIndex> Solver::sole_variable(Boolean atom) const {
    if (booleans_[atom].loose != 1) {
        return std::nullopt;
    }
    const cell::Condition& condition = atoms_[atom];
    const VariableIndex x = booleans_[atom].loose_variables;
    return condition.root == 0 || condition.variable == x ? std::optional{x} : std::nullopt;
}

void Solver::fix(VariableIndex x) {
    open_level(x);
    sample_.fix(x);
    reals_[x].level = level();
    for (const Boolean atom : reals_[x].atoms) {
        const Lit literal = positive(atom);
        const std::uint32_t loose = --booleans_[atom].loose;
        booleans_[atom].loose_variables ^= x;
        if (truth_[literal] != Truth::open) {
            obstruct_by_literal(truth_[literal] == Truth::yes ? literal : negation(literal));
        } else if (loose == 0 && !(watches_[literal].empty() && watches_[negation(literal)].empty())) {
            ready_.push_back(atom);
        }
    }
}

void Solver::backtrack(std::uint32_t target) {
    if (target >= level()) {
        return;
    }
    for (; level() > target; levels_.pop_back()) {
        const Level& top = levels_.back();
        for (; obstructed_.size() > top.obstructed_size; obstructed_.pop_back()) {
            RealState& real = reals_[obstructed_.back()];
            if (real.sources.back().clause < gap) {
                clauses_[real.sources.back().clause].obstructs = false;
            }
            real.sources.pop_back();
            real.line.pop();
        }
        for (; trail_.size() > top.trail_size; trail_.pop_back()) {
            unassign(boolean_of(trail_.back()));
        }
        for (const Boolean atom : top.evaluated) {
            unassign(atom);
        }
        if (top.real) {
            release(*top.real);
        }
    }
    propagated_ = trail_.size();
    ready_.clear();
    unsettled_.clear();
    retry_.reset();
}

void Solver::unassign(Boolean variable) {
    booleans_[variable].phase = truth_[positive(variable)] == Truth::yes;
    truth_[positive(variable)] = truth_[negation(positive(variable))] = Truth::open;
    if (variable < problem_booleans_) {
        agenda_.restore(variable);
    }
}

void Solver::release(VariableIndex x) {
    sample_.release(x);
    for (const Boolean atom : reals_[x].atoms) {
        ++booleans_[atom].loose;
        booleans_[atom].loose_variables ^= x;
    }
    agenda_.restore(problem_booleans_ + x);
    if (style_.follows_equations && reals_[x].line.has_equation()) {
        urgent_.push_back(x);
    }
}

} // namespace nullsat::mcsat
