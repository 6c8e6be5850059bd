#include "module/src/methods/cad/mcsat/recorder.hpp"
#include "module/src/methods/cad/mcsat/solver.hpp"

#include <algorithm>

namespace nullsat::mcsat {

Solver::ClauseIndex Solver::attach(std::vector<Lit> literals, std::uint32_t glue) {
    if (deleted_.empty()) {
        deleted_.push_back(static_cast<ClauseIndex>(clauses_.size()));
        clauses_.emplace_back();
    }
    const ClauseIndex index = deleted_.back();
    deleted_.pop_back();
    watches_[literals[0]].push_back({index, literals[1]});
    watches_[literals[1]].push_back({index, literals[0]});
    clauses_[index] = {std::move(literals), conflicts_, glue, false};
    return index;
}

/// Comes before any propagation, so the watches may be on any literals.
void Solver::add_problem_clause(std::vector<Lit> literals) {
    std::sort(literals.begin(), literals.end());
    literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
    if (std::adjacent_find(literals.begin(), literals.end(), [](Lit a, Lit b) { return a == negation(b); }) !=
        literals.end()) {
        return;
    }
    if (literals.size() > 1) {
        attach(std::move(literals), 0);
    } else if (literals.empty() || truth_[literals[0]] == Truth::no) {
        answer_ = Answer::unsat;
    } else if (truth_[literals[0]] == Truth::open) {
        enqueue(literals[0], decided);
    }
}

/// Records its work but never stops for the budget, since the conflict would be lost.
void Solver::resolve(const Conflict& conflict, Budget& budget) {
    ++conflicts_;
    std::uint32_t top = 0;
    for (const Lit literal : conflict) {
        top = std::max(top, booleans_[boolean_of(literal)].level);
    }
    if (top <= (assumptions_.empty() ? 0 : 1)) {
        find_core(conflict);
        answer_ = Answer::unsat;
        return;
    }
    budget.spend(40 + trail_.size() / 4);
    backtrack(top);
    learn(analyse(conflict, budget));
    agenda_.decay();
}

/// Resolves until one literal of the current level is left, or only such as are false by evaluation.
std::vector<Lit> Solver::analyse(const Conflict& conflict, Budget& budget) {
    std::vector<Lit> learnt;
    std::vector<Boolean> seen;
    std::size_t unresolved = 0;
    bool has_evaluated = false;
    const auto take_in = [&](const std::vector<Lit>& literals) {
        budget.spend(1 + 2 * literals.size());
        for (const Lit literal : literals) {
            BooleanState& state = booleans_[boolean_of(literal)];
            if (state.seen || state.level == 0) {
                continue;
            }
            state.seen = true;
            seen.push_back(boolean_of(literal));
            bump(boolean_of(literal));
            if (state.level == level() && state.reason != evaluated) {
                ++unresolved;
            } else {
                has_evaluated = has_evaluated || state.level == level();
                learnt.push_back(literal);
            }
        }
    };
    take_in(conflict);
    for (auto literal = trail_.rbegin(); unresolved > 0; ++literal) {
        const BooleanState& state = booleans_[boolean_of(*literal)];
        if (!state.seen) {
            continue;
        }
        if (--unresolved == 0 && !has_evaluated) {
            learnt.push_back(negation(*literal));
        } else {
            clauses_[state.reason].used = conflicts_;
            take_in(clauses_[state.reason].literals);
        }
    }
    minimise(learnt, budget);
    for (const Boolean variable : seen) {
        booleans_[variable].seen = false;
    }
    return learnt;
}

/// Drops each literal of a lower level whose reason holds nothing new.
void Solver::minimise(std::vector<Lit>& learnt, Budget& budget) {
    const auto is_covered = [&](Lit literal) {
        return booleans_[boolean_of(literal)].seen || booleans_[boolean_of(literal)].level == 0;
    };
    std::erase_if(learnt, [&](Lit literal) {
        const BooleanState& state = booleans_[boolean_of(literal)];
        if (state.level == level() || state.reason == decided || state.reason == evaluated) {
            return false;
        }
        const std::vector<Lit>& reason = clauses_[state.reason].literals;
        budget.spend(1 + reason.size() / 4);
        return std::all_of(reason.begin(), reason.end(), is_covered);
    });
}

void Solver::learn(std::vector<Lit> learnt) {
    if (recorder_ != nullptr) {
        recorder_->log().learn(recorder_->clause(atoms_, learnt));
    }
    const auto level_of = [&](Lit literal) { return booleans_[boolean_of(literal)].level; };
    std::sort(learnt.begin(), learnt.end(), [&](Lit a, Lit b) {
        return std::pair{level_of(a), a} > std::pair{level_of(b), b};
    });
    const Lit first = learnt.front();
    if (learnt.size() == 1) {
        backtrack(0);
        enqueue(first, decided);
        return;
    }
    std::uint32_t glue = 1;
    for (std::size_t i = 1; i < learnt.size(); ++i) {
        glue += level_of(learnt[i]) != level_of(learnt[i - 1]) ? 1 : 0;
    }
    ++learnt_clauses_;
    if (level_of(learnt[1]) < level()) {
        backtrack(level_of(learnt[1]));
        enqueue(first, attach(std::move(learnt), glue));
        return;
    }
    // Several literals are false by the last value. The clause implies none of them, but rules that value out.
    const std::optional<VariableIndex> x = levels_.back().real;
    backtrack(level() - 1);
    attach(std::move(learnt), glue);
    retry_ = x;
}

void Solver::bump(Boolean variable) {
    if (variable < problem_booleans_) {
        agenda_.bump(variable);
    }
    if (style_.dynamic && atoms_.is_atom(variable)) {
        for (const Power& power : pool_.degrees(atoms_[variable].polynomial)) {
            agenda_.bump(problem_booleans_ + power.variable);
        }
    }
}

void Solver::find_core(const Conflict& conflict) {
    const auto mark = [&](const std::vector<Lit>& literals) {
        for (const Lit literal : literals) {
            booleans_[boolean_of(literal)].seen = true;
        }
    };
    mark(conflict);
    for (auto literal = trail_.rbegin(); literal != trail_.rend(); ++literal) {
        const BooleanState& state = booleans_[boolean_of(*literal)];
        if (state.seen && state.level > 0 && state.reason == decided) {
            core_.push_back(*literal);
        } else if (state.seen && state.level > 0) {
            mark(clauses_[state.reason].literals);
        }
    }
}

/// At level 0: deletes up to `count` learnt clauses that were long unused, and the atoms that only they held.
void Solver::forget_clauses(std::size_t count) {
    std::vector<ClauseIndex> candidates;
    for (ClauseIndex index = 0; index < clauses_.size(); ++index) {
        if (clauses_[index].glue > 2 && !clauses_[index].obstructs) {
            candidates.push_back(index);
        }
    }
    std::stable_sort(candidates.begin(), candidates.end(),
                     [&](ClauseIndex a, ClauseIndex b) { return clauses_[a].used < clauses_[b].used; });
    candidates.resize(std::min(count, candidates.size()));
    for (const ClauseIndex index : candidates) {
        clauses_[index] = {};
        deleted_.push_back(index);
    }
    learnt_clauses_ -= candidates.size();
    for (std::vector<Watch>& watches : watches_) {
        std::erase_if(watches, [&](const Watch& watch) { return clauses_[watch.clause].literals.empty(); });
    }
    std::vector<bool> in_use(atoms_.size());
    for (const Clause& clause : clauses_) {
        for (const Lit literal : clause.literals) {
            in_use[boolean_of(literal)] = true;
        }
    }
    for (Boolean atom = problem_booleans_; atom < atoms_.size(); ++atom) {
        if (!in_use[atom] && atoms_.is_atom(atom) && truth_[positive(atom)] == Truth::open) {
            atoms_.remove(atom);
        }
    }
    for (RealState& real : reals_) {
        std::erase_if(real.atoms, [&](Boolean atom) { return !atoms_.is_atom(atom); });
    }
}

} // namespace nullsat::mcsat
