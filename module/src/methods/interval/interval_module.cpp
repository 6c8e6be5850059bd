#include "module/src/methods/interval/interval_module.hpp"

#include "module/src/methods/interval/analysis.hpp"

#include <algorithm>

namespace nullsat::interval {
namespace {

constexpr std::size_t max_branching_variables = 48;

} // namespace

void IntervalModule::report(Statistics& statistics) const {
    Module::report(statistics);
    statistics["interval.conflicts"] += conflicts_;
    statistics["interval.splits"] += splits_ + (search_ ? search_->splits() : 0);
}

void IntervalModule::on_add(ConstraintId id, const Constraint& /*constraint*/) {
    end_search();
    position_by_slot_.resize(std::max<std::size_t>(position_by_slot_.size(), id.slot + 1));
    position_by_slot_[id.slot] = stack_.size();
    stack_.push_back(id);
}

void IntervalModule::on_remove(ConstraintId id) {
    end_search();
    const std::size_t position = position_by_slot_[id.slot];
    first_removed_ = std::min(first_removed_.value_or(position), position);
    // A module that is never checked must not grow without end.
    if (stack_.size() > 2 * size() + 16) {
        drop_removed();
        first_removed_ = position_by_slot_[id.slot];
    }
}

Answer IntervalModule::on_check(Budget& budget, Effort effort) {
    drop_removed();
    while (!search_) {
        if (const std::optional<Conflict>& found = propagator_.propagate(budget)) {
            Debt debt;
            const Conflict cause = analyse(*found, propagator_.network(), propagator_.box(), {}, debt);
            budget.spend(debt.owed());
            return blame(cause.sums);
        }
        if (const std::size_t held = propagator_.network().sums().size(); held < stack_.size()) {
            propagator_.push(constraint(stack_[held]));
            budget.spend(4 + 3 * constraint(stack_[held]).polynomial().size());
        } else if (effort != Effort::quick && is_small()) {
            search_.emplace(propagator_);
        } else {
            return Answer::unknown;
        }
    }
    return effort == Effort::quick ? Answer::unknown : search(budget);
}

void IntervalModule::drop_removed() {
    std::size_t kept = std::exchange(first_removed_, std::nullopt).value_or(stack_.size());
    while (propagator_.network().sums().size() > kept) {
        propagator_.pop();
    }
    for (std::size_t position = kept; position < stack_.size(); ++position) {
        if (const ConstraintId id = stack_[position]; contains(id)) {
            position_by_slot_[id.slot] = kept;
            stack_[kept++] = id;
        }
    }
    stack_.resize(kept);
}

void IntervalModule::end_search() {
    splits_ += search_ ? search_->splits() : 0;
    search_.reset();
    candidate_pending_ = false;
}

Answer IntervalModule::search(Budget& budget) {
    while (!candidate_pending_ || !violated(budget).empty()) {
        candidate_pending_ = false;
        const BranchAndPrune::Outcome outcome = search_->run(budget);
        if (outcome != BranchAndPrune::Outcome::candidate) {
            return outcome == BranchAndPrune::Outcome::refuted ? blame(search_->core()) : Answer::unknown;
        }
        const Network& network = propagator_.network();
        for (Quantity quantity = 0; quantity < network.quantities(); ++quantity) {
            if (network.is_variable(quantity)) {
                assign(network.variable(quantity), Rational::from_double(search_->point()[quantity].low.value));
            }
        }
        candidate_pending_ = true;
    }
    return Answer::sat;
}

bool IntervalModule::is_small() const {
    std::size_t variables = 0;
    for (Quantity quantity = 0; quantity < propagator_.network().quantities(); ++quantity) {
        if (propagator_.network().is_variable(quantity) && ++variables > max_branching_variables) {
            return false;
        }
    }
    return true;
}

Answer IntervalModule::blame(std::span<const std::uint32_t> positions) {
    ++conflicts_;
    std::vector<ConstraintId> subset;
    for (const std::uint32_t position : positions) {
        subset.push_back(stack_[position]);
    }
    return conflict(std::move(subset));
}

} // namespace nullsat::interval
