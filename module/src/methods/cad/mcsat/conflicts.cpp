#include "module/src/contract/variables.hpp"
#include "module/src/methods/cad/mcsat/recorder.hpp"
#include "module/src/methods/cad/mcsat/solver.hpp"

#include <algorithm>
#include <set>

namespace nullsat::mcsat {

bool Solver::rules_out_fraction(VariableIndex x, Budget& budget) {
    const Real& value = sample_[x];
    if (outer_ring_ == nullptr || !outer_ring_->is_integer(pool_.outside(x)) || is_whole(value)) {
        return false;
    }
    Rational below = floor(value.is_rational() ? value.rational() : value.isolating_interval(1).second);
    below -= value < Real{below} ? 1 : 0;
    const Polynomial outer = outer_ring_->at(pool_.outside(x));
    obstruct(x, {cell::import(gt(outer, below), pool_, budget), cell::import(lt(outer, below + 1), pool_, budget)},
             {gap, 0});
    return true;
}

/// Finds `x` a value, or else a conflict: the cover's sources, and a region over which it stays a cover.
std::optional<Solver::Conflict> Solver::settle(VariableIndex x, Budget& whole) {
    Budget budget = whole.slice(patience_);
    RealState& real = reals_[x];
    while (real.line.settle(sample_, budget)) {
        if (!rules_out_fraction(x, budget)) {
            return std::nullopt;
        }
    }
    if (style_.dynamic) {
        agenda_.bump(problem_booleans_ + x);
    }
    const std::vector<cell::Piece> cover = real.line.cover(budget);
    if (recorder_ != nullptr) {
        pool_.take_splits();
    }
    std::optional<cell::Region> region = style_.follows_equations ? anchored_point(x, cover, budget) : std::nullopt;
    if (!region) {
        region = cell::Explanation{sample_, real.line, cover, style_.signs, budget}.region();
    }
    Conflict conflict;
    for (const cell::Condition& condition : region->conditions) {
        conflict.push_back(negation(true_literal(condition)));
    }
    for (const cell::Piece& piece : cover) {
        add_source(conflict, real.sources[piece.obstacle], real.line[piece.obstacle]);
    }
    if (recorder_ != nullptr) {
        record(x, cover, *region, conflict, whole);
    }
    return conflict;
}

void Solver::record(VariableIndex x, std::span<const cell::Piece> cover, const cell::Region& region,
                    const Conflict& conflict, Budget& budget) {
    Recorder::Cover text{*recorder_, atoms_};
    text.place(sample_, reals_[x].line, cover, region.layers);
    for (const cell::Piece& piece : cover) {
        const Source& source = reals_[x].sources[piece.obstacle];
        if (source.clause == gap) {
            std::vector<Lit> sides;
            for (const cell::Condition& condition : reals_[x].line[piece.obstacle]) {
                sides.push_back(negation(literal_of(condition)));
            }
            recorder_->log().derive("integer", recorder_->clause(atoms_, sides));
            text.add(piece, sides);
            continue;
        }
        text.add(piece, source.clause == decided ? std::span<const Lit>{&source.literal, 1}
                                                 : clauses_[source.clause].literals);
    }
    text.conclude(conflict);
    budget.spend(20 * conflict.size());
}

/// If equations tie the cover's other variables to one irrational point, that point. Any larger region would be of no
/// use, and projecting through a tower of equations multiplies their degrees.
std::optional<cell::Region> Solver::anchored_point(VariableIndex x, std::span<const cell::Piece> cover,
                                                   Budget& budget) {
    std::set<VariableIndex> reached{x};
    std::vector<VariableIndex> open;
    const auto reach = [&](const cell::Condition& condition) {
        const Monomial& powers = pool_.degrees(condition.polynomial);
        return std::all_of(powers.begin(), powers.end(), [&](const Power& power) {
            if (power.variable != x && !reals_[power.variable].line.has_equation()) {
                return false;
            }
            if (reached.insert(power.variable).second) {
                open.push_back(power.variable);
            }
            return true;
        });
    };
    for (const cell::Piece& piece : cover) {
        const cell::Obstacle& obstacle = reals_[x].line[piece.obstacle];
        if (!std::all_of(obstacle.begin(), obstacle.end(), reach)) {
            return std::nullopt;
        }
    }
    cell::Region point;
    bool is_irrational = false;
    while (!open.empty()) {
        budget.charge(8);
        const VariableIndex y = open.back();
        open.pop_back();
        const std::optional<cell::Condition> anchor = reals_[y].line.anchor(sample_, budget);
        if (!anchor || !reach(*anchor)) {
            return std::nullopt;
        }
        const cell::Root root{anchor->polynomial, anchor->root};
        point.conditions.push_back(*anchor);
        point.layers.push_back({y, root, root, true, {}, {}});
        is_irrational = is_irrational || !sample_[y].is_rational();
    }
    return is_irrational ? std::optional{std::move(point)} : std::nullopt;
}

Lit Solver::literal_of(const cell::Condition& condition) {
    const auto [literal, is_new] = atoms_.add(condition);
    if (is_new) {
        register_boolean(boolean_of(literal));
    }
    return literal;
}

/// Of a condition that holds at the fixed variables.
Lit Solver::true_literal(const cell::Condition& condition) {
    const Lit literal = literal_of(condition);
    if (truth_[literal] == Truth::open) {
        record_evaluation(literal);
    }
    return literal;
}

/// Adds the false literals on account of which the obstacle stands.
void Solver::add_source(Conflict& conflict, Source source, const cell::Obstacle& obstacle) {
    if (source.clause == decided) {
        conflict.push_back(negation(source.literal));
    }
    if (source.clause >= gap) {
        return;
    }
    clauses_[source.clause].used = conflicts_;
    for (const Lit literal : clauses_[source.clause].literals) {
        if (!atoms_.is_atom(boolean_of(literal)) ||
            std::find(obstacle.begin(), obstacle.end(), atoms_.denial(literal)) == obstacle.end()) {
            conflict.push_back(literal);
        }
    }
}

} // namespace nullsat::mcsat
