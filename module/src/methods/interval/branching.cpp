#include "module/src/methods/interval/branching.hpp"

#include "module/src/methods/interval/analysis.hpp"
#include "module/src/methods/interval/rules.hpp"

#include <algorithm>

namespace nullsat::interval {
namespace {

constexpr std::size_t max_depth = 400;
constexpr double least_relative_width = 1e-10;
constexpr double largest_split = 1e40;

bool can_split(const Interval& range) {
    const double at = sample(range);
    return range.low.value < at && at < range.high.value && std::abs(at) < largest_split &&
           (!range.is_bounded() || range.width() > least_relative_width * std::max(range.magnitude(), 1e-5));
}

/// How much of a range's size is uncertain, from 0 to 2. An unbounded one counts for less as it recedes.
double uncertainty(const Interval& range) {
    if (range.is_bounded()) {
        return range.is_point() ? 0 : range.width() / range.magnitude();
    }
    return 2 / std::log2(2 + std::max({range.low.value, -range.high.value, 0.0}));
}

} // namespace

BranchAndPrune::BranchAndPrune(Propagator& propagator)
    : propagator_{&propagator}, network_{&propagator.network()}, box_{&propagator.box()}, root_{box_->now()},
      point_(network_->quantities()), activity_(network_->sums().size()) {}

BranchAndPrune::Outcome BranchAndPrune::run(Budget& budget) {
    while (!outcome_) {
        debt_.pay(budget);
        if (const std::optional<Conflict>& conflict = propagator_->propagate(budget)) {
            backjump(*conflict);
            continue;
        }
        if (!std::exchange(sampled_, true)) {
            find_open_sums();
            if (has_candidate()) {
                return Outcome::candidate;
            }
        }
        if (const std::optional<Conflict> conflict = relaxation_.refute(*network_, *box_, open_, debt_)) {
            backjump(*conflict);
        } else if (!split()) {
            outcome_ = Outcome::undecided;
        }
        sampled_ = false;
    }
    return *outcome_;
}

void BranchAndPrune::find_open_sums() {
    // A monomial's own bounds come from the very sums in question, so go by its variables.
    for (Quantity quantity = 0; quantity < point_.size(); ++quantity) {
        point_[quantity] =
            network_->is_variable(quantity) ? (*box_)[quantity] : enclose(network_->factors(quantity), point_);
    }
    open_.clear();
    for (std::uint32_t index = 0; index < network_->sums().size(); ++index) {
        const Sum& sum = network_->sums()[index];
        debt_.owe(1 + sum.addends.size());
        if (!holds_throughout(sum, enclose(sum, point_))) {
            open_.push_back(index);
        }
    }
}

bool BranchAndPrune::has_candidate() {
    debt_.owe(2 * point_.size());
    for (Quantity quantity = 0; quantity < point_.size(); ++quantity) {
        point_[quantity] = network_->is_variable(quantity) ? Interval::point(sample((*box_)[quantity]))
                                                           : enclose(network_->factors(quantity), point_);
    }
    return std::none_of(open_.begin(), open_.end(), [&](std::uint32_t index) {
        return fails_throughout(network_->sums()[index], enclose(network_->sums()[index], point_));
    });
}

void BranchAndPrune::backjump(const Conflict& conflict) {
    for (double& activity : activity_) {
        activity *= 0.95;
    }
    Conflict cause = analyse(conflict, *network_, *box_, refutations_, debt_);
    for (const std::uint32_t index : cause.sums) {
        ++activity_[index];
    }
    if (cause.events.empty()) {
        core_ = std::move(cause.sums);
        outcome_ = Outcome::refuted;
        return;
    }
    const EventIndex time = cause.events.back();
    const Event decision = box_->event(time);
    cause.events.pop_back();
    for (; !decisions_.empty() && decisions_.back().time >= time; decisions_.pop_back()) {
        refutations_.resize(decisions_.back().refutations);
    }
    propagator_->backtrack(time);
    propagator_->impose(decision.quantity, opposite(decision.side), {-decision.bound.value, !decision.bound.open},
                        {Cause::Kind::refutation, static_cast<std::uint32_t>(refutations_.size())});
    refutations_.push_back(std::move(cause));
}

bool BranchAndPrune::split() {
    score_variables();
    std::optional<Quantity> best;
    for (Quantity quantity = 0; quantity < scores_.size(); ++quantity) {
        if (scores_[quantity] > (best ? scores_[*best] : 0) && can_split((*box_)[quantity])) {
            best = quantity;
        }
    }
    if (!best || decisions_.size() == max_depth) {
        return false;
    }
    // The half that is nearer to zero comes first: it is bounded, and has the simpler points.
    const double at = sample((*box_)[*best]);
    decisions_.push_back({box_->now(), refutations_.size()});
    propagator_->impose(*best, at > 0 ? upper : lower, {-std::abs(at), false}, {Cause::Kind::decision});
    ++splits_;
    return true;
}

/// Shares each open sum's activity among its variables, by how much of its spread each one causes.
void BranchAndPrune::score_variables() {
    scores_.assign(network_->quantities(), 0);
    for (const std::uint32_t index : open_) {
        const Sum& sum = network_->sums()[index];
        const auto spread = [&](const Addend& addend) {
            return std::min(addend.coefficient.magnitude(), 1e100) * std::min((*box_)[addend.quantity].width(), 1e100);
        };
        double total = 1e-300;
        for (const Addend& addend : sum.addends) {
            total += spread(addend);
        }
        for (const Addend& addend : sum.addends) {
            const double share = (1 + activity_[index]) * spread(addend) / total;
            const std::vector<Factor>& factors = network_->factors(addend.quantity);
            double whole = 1e-300;
            for (const Factor& factor : factors) {
                whole += factor.exponent * uncertainty((*box_)[factor.base]);
            }
            for (const Factor& factor : factors) {
                scores_[factor.base] += share * factor.exponent * uncertainty((*box_)[factor.base]) / whole;
            }
            scores_[addend.quantity] += factors.empty() ? share / 4 : 0;
        }
        debt_.owe(sum.addends.size() / 2);
    }
    for (Quantity quantity = 0; quantity < scores_.size(); ++quantity) {
        if (!(*box_)[quantity].is_bounded()) {
            scores_[quantity] *= uncertainty((*box_)[quantity]);
        }
    }
}

} // namespace nullsat::interval
