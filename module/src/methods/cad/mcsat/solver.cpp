#include "module/src/methods/cad/mcsat/solver.hpp"

#include <algorithm>
#include <bit>

namespace nullsat::mcsat {
namespace {

constexpr std::uint64_t conflicts_per_restart = 24;
constexpr std::uint64_t least_patience_per_term = 100;
/// Past this, a polynomial that is too large is taken to be so under any order.
constexpr std::uint64_t last_patience = 10'000'000;

/// 1, 1, 2, 1, 1, 2, 4, … from index 1.
std::uint64_t luby(std::uint64_t index) {
    while (!std::has_single_bit(index + 1)) {
        index -= std::bit_floor(index) - 1;
    }
    return (index + 1) / 2;
}

} // namespace

Solver::Solver(cell::Pool& pool, const Input& problem, const Style& style)
    : pool_{pool}, outer_ring_{problem.ring}, recorder_{problem.recorder}, style_{style}, atoms_{problem.atoms},
      assumptions_{problem.assumptions}, problem_booleans_{static_cast<std::uint32_t>(atoms_.size())}, sample_{pool},
      agenda_{atoms_.size() + pool.ring().size()}, next_restart_{conflicts_per_restart}, patience_{style.patience} {
    for (VariableIndex x = 0; x < pool.ring().size(); ++x) {
        reals_.push_back({cell::Line{x, style.taste}});
    }
    for (Boolean variable = 0; variable < problem_booleans_; ++variable) {
        register_boolean(variable);
    }
    for (const std::vector<Lit>& clause : problem.clauses) {
        add_problem_clause(clause);
    }
    enrol_variables();
}

void Solver::enrol_variables() {
    std::vector<cell::PolyId> polynomials;
    for (Boolean variable = 0; variable < problem_booleans_; ++variable) {
        if (atoms_.is_atom(variable)) {
            polynomials.push_back(atoms_[variable].polynomial);
            patience_ = std::max(patience_, least_patience_per_term * pool_[polynomials.back()].size());
        } else {
            agenda_.enrol(variable, style_.booleans_first ? 1 : style_.dynamic ? 0 : INT64_MIN, 0);
        }
    }
    order_ = cell::order_variables(pool_, polynomials, style_.ordering);
    enrol_reals();
}

void Solver::enrol_reals() {
    std::int64_t rank = 0;
    for (const VariableIndex x : order_) {
        ++rank;
        agenda_.enrol(problem_booleans_ + x, style_.dynamic ? 0 : -rank,
                      1 - static_cast<double>(rank) / static_cast<double>(order_.size() + 1));
    }
    agenda_.sort();
}

Answer Solver::solve(Budget& budget) {
    while (!answer_) {
        try {
            step(budget);
        } catch (const BudgetExhausted&) {
            if (budget.exhausted()) {
                throw;
            }
            change_course(budget);
        } catch (const LimitError&) {
            if (patience_ > last_patience) {
                throw;
            }
            change_course(budget);
        }
    }
    return *answer_;
}

void Solver::step(Budget& budget) {
    std::optional<Conflict> conflict = propagate(budget);
    if (!conflict) {
        conflict = decide(budget);
    }
    if (conflict) {
        resolve(*conflict, budget);
    }
}

/// Polynomials have grown large under this order of variables, so it gives way to another.
void Solver::change_course(Budget& budget) {
    budget.spend(2 * (atoms_.size() + clauses_.size() + order_.size()));
    patience_ += patience_ / 5;
    backtrack(0);
    forget_clauses(learnt_clauses_);
    const std::size_t salt = mix_hash(style_.seed, ++changes_of_course_);
    for (std::size_t i = 1; i < order_.size(); ++i) {
        std::swap(order_[i], order_[mix_hash(salt, i) % (i + 1)]);
    }
    enrol_reals();
}

std::optional<Solver::Conflict> Solver::decide(Budget& budget) {
    budget.charge(4 + std::bit_width(order_.size()) / 2);
    if (conflicts_ >= next_restart_) {
        budget.spend(trail_.size());
        restart();
    }
    if (level() == 0 && !assumptions_.empty()) {
        return assume();
    }
    const std::optional<std::uint32_t> item = next_item();
    if (!item) {
        answer_ = Answer::sat;
    } else if (*item >= problem_booleans_) {
        return decide_real(*item - problem_booleans_, budget);
    } else {
        open_level();
        enqueue(booleans_[*item].phase ? positive(*item) : negation(positive(*item)), decided);
    }
    return std::nullopt;
}

/// All assumptions share the first level, so that what is learnt mentions those that it rests on.
std::optional<Solver::Conflict> Solver::assume() {
    open_level();
    for (const Lit assumption : assumptions_) {
        if (truth_[assumption] == Truth::no) {
            core_.push_back(assumption);
            return Conflict{assumption};
        }
        if (truth_[assumption] == Truth::open) {
            enqueue(assumption, decided);
        }
    }
    return std::nullopt;
}

std::optional<std::uint32_t> Solver::next_item() {
    if (retry_) {
        return problem_booleans_ + *retry_;
    }
    for (; !urgent_.empty(); urgent_.pop_back()) {
        if (!sample_.is_fixed(urgent_.back()) && reals_[urgent_.back()].line.has_equation()) {
            return problem_booleans_ + urgent_.back();
        }
    }
    for (; agenda_.top(); agenda_.pop()) {
        const std::uint32_t item = *agenda_.top();
        if (item < problem_booleans_ ? truth_[positive(item)] == Truth::open
                                     : !sample_.is_fixed(item - problem_booleans_)) {
            return item;
        }
    }
    return std::nullopt;
}

std::optional<Solver::Conflict> Solver::decide_real(VariableIndex x, Budget& budget) {
    obstruct_by_clauses(x, budget);
    std::optional<Conflict> conflict = settle(x, budget);
    retry_.reset();
    if (!conflict) {
        budget.spend(10 + reals_[x].atoms.size() / 4);
        fix(x);
    }
    return conflict;
}

void Solver::restart() {
    backtrack(0);
    // A restart should not cost much more than the conflicts since the last one.
    next_restart_ = conflicts_ + (conflicts_per_restart + order_.size() / 64) * luby(++restarts_ + 1);
    if (learnt_clauses_ > learnt_limit_) {
        forget_clauses(learnt_clauses_ / 2);
        learnt_limit_ += learnt_limit_ / 8;
    }
}

} // namespace nullsat::mcsat
