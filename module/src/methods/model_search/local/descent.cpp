#include "module/src/methods/model_search/local/descent.hpp"

#include <algorithm>

namespace nullsat::local {
namespace {

/// A run has stalled once this many iterations have not shrunk the penalty by this factor.
constexpr std::size_t max_slow_iterations = 6;
constexpr double expected_shrinkage = 0.8;

double excess_over(Relation relation, double value, double room) {
    switch (relation) {
    case Relation::eq:
        return value;
    case Relation::ne:
        return value < 0 ? std::max(value + room, 0.0) : std::min(value - room, 0.0);
    case Relation::lt:
    case Relation::le:
        return std::max(value + room, 0.0);
    default:
        return std::min(value - room, 0.0);
    }
}

} // namespace

void Descent::begin(std::size_t iterations) {
    assess(state.point, present_);
    damping_ = 1;
    iterations_left_ = iterations;
    slow_iterations_ = 0;
    milestone_ = present_.penalty;
    linearised_ = false;
}

bool Descent::run(Budget& budget) {
    meter_.settle(budget);
    while (!present_.acceptable && iterations_left_ > 0 && slow_iterations_ < max_slow_iterations) {
        --iterations_left_;
        iterate();
        ++slow_iterations_;
        if (present_.penalty < expected_shrinkage * milestone_) {
            milestone_ = present_.penalty;
            slow_iterations_ = 0;
        }
        meter_.settle(budget);
    }
    return present_.acceptable;
}

void Descent::assess(const Point& point, Assessment& result) {
    values_.resize(problem_->functions.size());
    for (Index function = 0; function < values_.size(); ++function) {
        values_[function] = problem_->functions[function].at(point);
        meter_.count(problem_->functions[function].cost());
    }
    result.violations.clear();
    result.penalty = 0;
    result.acceptable = true;
    for (Index clause = 0; clause < problem_->clauses.size(); ++clause) {
        const Demand& demand = state.demands[clause];
        Violation least{clause, 0, HUGE_VAL};
        bool acceptable = false;
        for (const Condition& condition : problem_->clauses[clause].conditions) {
            const Estimate& value = values_[condition.function];
            const bool is_weak = allows(condition.relation, 0);
            const Relation relation = is_weak && state.tight[condition.function] ? Relation::eq : condition.relation;
            const double room = relation == Relation::eq ? 0 : is_weak ? demand.slack : state.margin;
            const double excess = excess_over(relation, value.value, room);
            acceptable = acceptable || std::abs(excess) <= (room > 0 ? room * 0.9 : 1e-13 * (value.size + 0.1));
            least = std::abs(excess) < std::abs(least.excess) ? Violation{clause, condition.function, excess} : least;
        }
        result.acceptable = result.acceptable && acceptable;
        if (least.excess != 0) {
            result.violations.push_back(least);
            result.penalty += raised(demand.weight * least.excess, 2);
        }
        meter_.count(4 * problem_->clauses[clause].conditions.size());
    }
}

void Descent::iterate() {
    if (!std::exchange(linearised_, true)) {
        linearise();
    }
    const double size = std::sqrt(present_.penalty);
    const Point& step = system_.solve(damping_ * size, held_, std::clamp(size, 1e-4, 0.05), meter_);
    trial_point_.resize(step.size());
    for (Index variable = 0; variable < step.size(); ++variable) {
        const Unknown& unknown = problem_->unknowns[variable];
        trial_point_[variable] = std::clamp(state.point[variable] + step[variable], unknown.lowest, unknown.highest);
    }
    assess(trial_point_, trial_);
    if (trial_.penalty < present_.penalty) {
        std::swap(present_, trial_);
        std::swap(state.point, trial_point_);
        damping_ /= 3;
        linearised_ = false;
    } else {
        damping_ *= 8;
    }
}

void Descent::linearise() {
    system_.clear(state.point.size());
    for (const Violation& violation : present_.violations) {
        system_.add_row(problem_->functions[violation.function], state.point, violation.excess,
                        state.demands[violation.clause].weight, meter_);
    }
    held_ = state.fixed;
    for (Index variable = 0; variable < held_.size(); ++variable) {
        const Unknown& unknown = problem_->unknowns[variable];
        if (state.point[variable] == (system_.downhill()[variable] < 0 ? unknown.lowest : unknown.highest)) {
            held_[variable] = true;
        }
    }
    meter_.count(8 * held_.size());
}

} // namespace nullsat::local
