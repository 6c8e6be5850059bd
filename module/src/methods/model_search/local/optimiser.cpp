#include "module/src/methods/model_search/local/optimiser.hpp"

#include "module/src/methods/model_search/local/basis.hpp"
#include "module/src/methods/model_search/local/fraction.hpp"

#include <algorithm>
#include <array>

namespace nullsat::local {
namespace {

/// After this many snaps in a row have failed, the point is taken to have no freedom left.
constexpr std::size_t max_refusals = 16;
constexpr std::size_t seeking_iterations = 200;
constexpr std::size_t adjusting_iterations = 40;
constexpr std::size_t max_seeking_runs = 8;
constexpr std::size_t max_loosening_runs = 4;

} // namespace

Optimiser::Optimiser(const Landscape& problem, std::uint64_t seed)
    : problem_{&problem}, random_{seed}, descent_{problem} {}

void Optimiser::run(Budget& budget) {
    if (phase_ == Phase::loosened) {
        start_snapping();
    }
    do {
        if (phase_ == Phase::idle) {
            start();
        }
        const bool converged = descent_.run(budget);
        if (phase_ == Phase::seeking) {
            after_seeking(converged);
        } else if (phase_ == Phase::loosening) {
            after_loosening(converged);
        } else {
            after_snap(converged);
        }
    } while (phase_ != Phase::loosened && phase_ != Phase::idle);
}

void Optimiser::start() {
    Descent::State& state = descent_.state;
    const bool suggested = !suggestion_.empty() && random_.one_in(3);
    const double reach = std::exp2(random_.between(-1, 2));
    state.point.clear();
    for (const Unknown& unknown : problem_->unknowns) {
        const double wish = suggested ? suggestion_[state.point.size()] : 0;
        const double centre = std::clamp(wish, unknown.lowest, unknown.highest);
        const double play = suggested ? reach / 16 : reach;
        state.point.push_back(
            random_.between(std::max(unknown.lowest, centre - play), std::min(unknown.highest, centre + play)));
    }
    state.fixed.assign(state.point.size(), false);
    state.tight.assign(problem_->functions.size(), false);
    // Asking for too much room at first smooths the landscape, as a softer potential does in packing problems.
    ask_for_slack(random_.one_in(2) ? std::exp2(random_.between(-2, 0.5)) : 0);
    state.margin = std::pow(10, -random_.between(0, 1.5));
    ++starts_;
    runs_ = 0;
    phase_ = Phase::seeking;
    descent_.begin(seeking_iterations);
}

void Optimiser::ask_for_slack(double slack) {
    descent_.state.demands.clear();
    for (const Disjunction& clause : problem_->clauses) {
        descent_.state.demands.push_back({1, clause.is_domain ? 0 : slack});
    }
}

void Optimiser::after_seeking(bool converged) {
    Descent::State& state = descent_.state;
    if (converged) {
        solution_ = state.point;
        ask_for_slack(1e-4);
        state.margin /= 16;
        runs_ = 0;
        phase_ = Phase::loosening;
        descent_.begin(adjusting_iterations);
        return;
    }
    if (++runs_ > random_.below(max_seeking_runs) + 1 || !std::isfinite(descent_.penalty())) {
        start();
        return;
    }
    if (runs_ == 1) {
        ask_for_slack(0);
    } else {
        reweigh();
    }
    descent_.begin(seeking_iterations);
}

/// Breaks out of a local minimum, unless it was the margin that stood in the way.
void Optimiser::reweigh() {
    Descent::State& state = descent_.state;
    double worst = 0;
    for (const Descent::Violation& violation : descent_.violations()) {
        worst = std::max(worst, std::abs(violation.excess));
    }
    for (const Descent::Violation& violation : descent_.violations()) {
        state.demands[violation.clause].weight *= 1 + std::abs(violation.excess) / worst;
    }
    if (worst < 2 * state.margin && starts_ % 2 == 0) {
        state.margin /= 10;
    }
}

/// Inequalities that cannot have even a little slack are in effect equations, and stop asking for it.
void Optimiser::after_loosening(bool converged) {
    Descent::State& state = descent_.state;
    if (converged || ++runs_ == max_loosening_runs) {
        state.point = converged ? state.point : solution_;
        phase_ = Phase::loosened;
        return;
    }
    if (runs_ == 1) {
        ask_for_slack(1e-6);
    } else {
        for (const Descent::Violation& violation : descent_.violations()) {
            double& slack = state.demands[violation.clause].slack;
            slack = std::abs(violation.excess) > slack / 20 ? 0 : slack;
        }
    }
    descent_.begin(adjusting_iterations);
}

void Optimiser::start_snapping() {
    Descent::State& state = descent_.state;
    state.point = solution_;
    ask_for_slack(0);
    // On a fixed face the descent converges fast, and a rigid solution turns as a whole instead of breaking up.
    for (const Index function : tight_functions(*problem_, solution_)) {
        state.tight[function] = true;
    }
    unsnapped_.clear();
    for (auto variable = static_cast<Index>(solution_.size()); variable-- > 0;) {
        unsnapped_.push_back(variable);
    }
    runs_ = refusals_ = 0;
    phase_ = Phase::snapping;
    snap_next();
}

void Optimiser::after_snap(bool converged) {
    if (unsnapped_.empty()) {
        phase_ = Phase::idle;
        return;
    }
    if (converged) {
        solution_ = descent_.state.point;
        unsnapped_.pop_back();
        runs_ = refusals_ = 0;
    } else {
        ++refusals_;
        descent_.state.point = solution_;
        descent_.state.fixed[unsnapped_.back()] = false;
    }
    snap_next();
}

/// Fixes the next variable at the next of some ever closer simple numbers, for the descent to adjust the others.
void Optimiser::snap_next() {
    constexpr std::array plays{1.0, 0.4, 0.05};
    Descent::State& state = descent_.state;
    for (; !unsnapped_.empty(); unsnapped_.pop_back(), runs_ = 0) {
        const Index variable = unsnapped_.back();
        const Unknown& unknown = problem_->unknowns[variable];
        const double value = solution_[variable];
        if (const std::optional<Fraction> simple = recognise(value); simple || unknown.is_boolean) {
            state.point[variable] = solution_[variable] = simple ? simple->value() : value;
            state.fixed[variable] = true;
            continue;
        }
        while (runs_ < plays.size() && refusals_ < max_refusals) {
            const double play = plays[runs_++] * std::abs(value);
            if (const auto target =
                    simplest_within(std::max(value - play, unknown.lowest), std::min(value + play, unknown.highest))) {
                state.point[variable] = target->value();
                state.fixed[variable] = true;
                descent_.begin(adjusting_iterations);
                return;
            }
        }
    }
    descent_.begin(0);
}

} // namespace nullsat::local
