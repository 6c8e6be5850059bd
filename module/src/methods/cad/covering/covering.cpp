#include "module/src/methods/cad/covering/covering.hpp"

#include <algorithm>

namespace nullsat::covering {

Covering::Covering(cell::Sample& sample, std::span<const cell::Condition> conditions, cell::Ordering ordering)
    : sample_{sample}, conditions_{conditions} {
    sample_.grow();
    std::vector<cell::PolyId> polynomials;
    for (const cell::Condition& condition : conditions) {
        polynomials.push_back(condition.polynomial);
    }
    for (const VariableIndex x : cell::order_variables(sample_.pool(), polynomials, ordering)) {
        levels_.push_back({cell::Line{x, cell::Taste::interior}});
        sample_.fix(x);
    }
    for (std::uint32_t i = 0; i < conditions.size(); ++i) {
        levels_[sample_.position(sample_.top(polynomials[i])) - 1].conditions.push_back(i);
    }
    for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) {
        sample_.release(level->line.variable());
    }
    enter(levels_.front());
}

Covering::~Covering() {
    while (depth_ > 0) {
        retreat();
    }
}

Answer Covering::solve(Budget& budget) {
    while (depth_ < levels_.size()) {
        cell::Line& line = levels_[depth_].line;
        budget.charge(10 + 2 * levels_[depth_].conditions.size());
        if (line.settle(sample_, budget)) {
            sample_.fix(line.variable());
            if (++depth_ < levels_.size()) {
                enter(levels_[depth_]);
            }
        } else if (!generalise(budget)) {
            return Answer::unsat;
        }
    }
    return Answer::sat;
}

std::vector<VariableIndex> Covering::variables() const {
    std::vector<VariableIndex> result;
    result.reserve(levels_.size());
    for (const Level& level : levels_) {
        result.push_back(level.line.variable());
    }
    return result;
}

/// What was known of this level held for the earlier variables' old values only.
void Covering::enter(Level& level) {
    while (level.line.size() > 0) {
        level.line.pop();
    }
    level.dead_ends.clear();
    for (const std::uint32_t position : level.conditions) {
        const cell::Condition& condition = conditions_[position];
        level.line.push({{condition.polynomial, negated(condition.relation)}}, sample_.pool());
    }
}

bool Covering::generalise(Budget& budget) {
    const Level& level = levels_[depth_];
    const std::vector<cell::Piece> cover = level.line.cover(budget);
    cell::Explanation explanation{sample_, level.line, cover, cell::BySigns::never, budget};
    cell::Cell& region = explanation.cell();
    std::vector<std::uint32_t> origins;
    for (const cell::Piece& piece : cover) {
        if (piece.obstacle < level.conditions.size()) {
            origins.push_back(level.conditions[piece.obstacle]);
            continue;
        }
        const DeadEnd& dead_end = level.dead_ends[piece.obstacle - level.conditions.size()];
        budget.charge(dead_end.origins.size());
        origins.insert(origins.end(), dead_end.origins.begin(), dead_end.origins.end());
        region.absorb(dead_end.below, budget);
        region.project(dead_end.layer, budget);
    }
    std::sort(origins.begin(), origins.end());
    origins.erase(std::unique(origins.begin(), origins.end()), origins.end());
    if (region.is_unbounded()) {
        core_ = std::move(origins);
        return false;
    }
    cell::Layer layer = region.locate(budget);
    while (sample_.is_fixed(layer.variable)) {
        retreat();
    }
    levels_[depth_].line.push(layer.bounds, sample_.pool());
    levels_[depth_].dead_ends.push_back({std::move(layer), std::move(region), std::move(origins)});
    ++intervals_;
    return true;
}

void Covering::retreat() {
    sample_.release(levels_[--depth_].line.variable());
}

} // namespace nullsat::covering
