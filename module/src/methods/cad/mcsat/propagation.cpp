#include "module/src/methods/cad/mcsat/solver.hpp"

#include <algorithm>

// Any evaluation may run out of budget. So each step here can be repeated, and leaves its queue only once it is done.
namespace nullsat::mcsat {

std::optional<Solver::Conflict> Solver::propagate(Budget& budget) {
    std::optional<Conflict> conflict;
    while (!conflict) {
        if (propagated_ < trail_.size()) {
            const Lit literal = trail_[propagated_];
            conflict = visit_watches(negation(literal), budget);
            obstruct_by_literal(literal);
            ++propagated_;
        } else if (!ready_.empty()) {
            const Lit literal = positive(ready_.back());
            conflict = visit_watches(literal, budget);
            if (!conflict) {
                conflict = visit_watches(negation(literal), budget);
            }
            ready_.pop_back();
        } else if (!unsettled_.empty()) {
            conflict = settle(unsettled_.back(), budget);
            unsettled_.pop_back();
        } else {
            break;
        }
    }
    return conflict;
}

/// Restores the watches on a literal that may be false. It is evaluated only if some clause depends on it.
std::optional<Solver::Conflict> Solver::visit_watches(Lit literal, Budget& budget) {
    std::vector<Watch>& watches = watches_[literal];
    budget.charge(1 + watches.size() / 2);
    for (std::size_t i = watches.size(); i-- > 0;) {
        Watch& watch = watches[i];
        if (truth_[watch.blocker] == Truth::yes) {
            continue;
        }
        if (value(literal, budget) != Truth::no) {
            break;
        }
        std::vector<Lit>& literals = clauses_[watch.clause].literals;
        if (literals[0] == literal) {
            std::swap(literals[0], literals[1]);
        }
        watch.blocker = literals[0];
        if (truth_[literals[0]] == Truth::yes) {
            continue;
        }
        const auto other = std::find_if(literals.begin() + 2, literals.end(),
                                        [&](Lit candidate) { return value(candidate, budget) != Truth::no; });
        if (other != literals.end()) {
            std::swap(literals[1], *other);
            watches_[literals[1]].push_back(watch);
            watch = watches.back();
            watches.pop_back();
        } else if (value(literals[0], budget) == Truth::no) {
            clauses_[watch.clause].used = conflicts_;
            return literals;
        } else if (truth_[literals[0]] == Truth::open) {
            enqueue(literals[0], watch.clause);
        }
    }
    return std::nullopt;
}

void Solver::obstruct(VariableIndex x, cell::Obstacle obstacle, Source source) {
    reals_[x].line.push(std::move(obstacle), pool_);
    reals_[x].sources.push_back(source);
    obstructed_.push_back(x);
}

/// The literal is true. Its variable is settled at once, though its turn may be far off, to see conflicts early.
void Solver::obstruct_by_literal(Lit literal) {
    if (const std::optional<VariableIndex> x = sole_variable(boolean_of(literal))) {
        obstruct(*x, {atoms_.denial(literal)}, {decided, literal});
        unsettled_.push_back(*x);
        if (style_.follows_equations && reals_[*x].line.has_equation()) {
            urgent_.push_back(*x);
        }
    }
}

/// Finds the clauses that the value of `x` will decide. Both their watches are on atoms that wait for `x` alone.
void Solver::obstruct_by_clauses(VariableIndex x, Budget& budget) {
    budget.charge(reals_[x].atoms.size() / 4);
    for (const Boolean atom : reals_[x].atoms) {
        if (booleans_[atom].loose != 1 || truth_[positive(atom)] != Truth::open) {
            continue;
        }
        for (const Lit literal : {positive(atom), negation(positive(atom))}) {
            for (Watch& watch : watches_[literal]) {
                if (truth_[watch.blocker] != Truth::yes && clauses_[watch.clause].literals[0] == literal) {
                    obstruct_by_clause(x, watch, budget);
                }
            }
        }
    }
}

void Solver::obstruct_by_clause(VariableIndex x, Watch& watch, Budget& budget) {
    Clause& clause = clauses_[watch.clause];
    if (clause.obstructs || sole_variable(boolean_of(clause.literals[1])) != x ||
        value(watch.blocker, budget) == Truth::yes) {
        return;
    }
    budget.charge(2 + clause.literals.size() / 4);
    cell::Obstacle obstacle;
    for (const Lit literal : clause.literals) {
        const Truth truth = value(literal, budget);
        if (truth == Truth::yes) {
            watch.blocker = literal;
            return;
        }
        if (truth == Truth::open) {
            if (sole_variable(boolean_of(literal)) != x) {
                return;
            }
            obstacle.push_back(atoms_.denial(literal));
        }
    }
    clause.obstructs = true;
    obstruct(x, std::move(obstacle), {watch.clause, 0});
}

} // namespace nullsat::mcsat
