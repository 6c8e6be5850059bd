#include "module/src/methods/interval/propagator.hpp"

#include "module/src/methods/interval/rules.hpp"

namespace nullsat::interval {
namespace {

// Bounds can creep for ever, as under x > y + 1 and y > x + 1.
constexpr double least_gain = 0.1;
constexpr std::uint32_t max_updates_per_round = 8;
/// Narrowing every factor is quadratic in their number, and explaining it cubic.
constexpr std::size_t max_factors = 128;

} // namespace

void Propagator::push(const Constraint& constraint) {
    const auto known = static_cast<Quantity>(network_.quantities());
    pushed_at_.push_back(box_.now());
    network_.push(constraint);
    box_.resize(network_.quantities());
    activity_.resize(network_.quantities());
    scheduled_[0].resize(network_.sums().size());
    scheduled_[1].resize(network_.quantities());
    ++round_;
    for (Quantity quantity = known; quantity < network_.quantities(); ++quantity) {
        if (!network_.is_variable(quantity)) {
            schedule({Rule::Kind::product, quantity});
        }
    }
    schedule({Rule::Kind::sum, static_cast<std::uint32_t>(network_.sums().size() - 1)});
}

void Propagator::pop() {
    backtrack(pushed_at_.back());
    pushed_at_.pop_back();
    network_.pop();
}

void Propagator::impose(Quantity quantity, Side side, Bound bound, Cause cause) {
    ++round_;
    box_.tighten(quantity, side, bound, cause);
    for (const Rule rule : network_.rules_on(quantity)) {
        schedule(rule);
    }
}

void Propagator::backtrack(EventIndex time) {
    box_.backtrack(time);
    conflict_.reset();
    for (; !agenda_.empty(); agenda_.pop_back()) {
        unschedule(agenda_.back());
    }
}

const std::optional<Conflict>& Propagator::propagate(Budget& budget) {
    while (!conflict_ && !agenda_.empty()) {
        const Rule rule = agenda_.front();
        agenda_.pop_front();
        // It stays marked while it runs, so that its own results do not wake it.
        const std::uint64_t steps =
            rule.kind == Rule::Kind::sum ? contract_sum(rule.index) : contract_product(rule.index);
        unschedule(rule);
        budget.charge(steps);
    }
    return conflict_;
}

std::uint64_t Propagator::contract_sum(std::uint32_t index) {
    const Sum& sum = network_.sums()[index];
    const std::size_t size = sum.addends.size();
    if (sum.excludes) {
        contract_disequality(index);
        return 1 + size;
    }
    parts_.resize(size);
    tails_.resize(size + 1);
    tails_[size] = Interval::point(0);
    for (std::size_t i = size; i-- > 0;) {
        parts_[i] = sum.addends[i].coefficient * box_[sum.addends[i].quantity];
        tails_[i] = tails_[i + 1] + parts_[i];
    }
    if (fails_throughout(sum, tails_[0])) {
        const Side side = meet(tails_[0], {{-infinity, true}, sum.range.high}).is_empty() ? lower : upper;
        conflict_ = {{index}, {}};
        for (const Addend& addend : sum.addends) {
            const Side used = addend.coefficient.low.value > 0 ? side : opposite(side);
            conflict_->events.push_back(box_.before(box_.now(), addend.quantity, used));
        }
    } else if (!sum.range.contains(tails_[0])) {
        Interval rest = sum.range;
        for (std::size_t i = 0; i < size && !conflict_; ++i) {
            if (const Interval allowed = rest - tails_[i + 1]; !allowed.contains(parts_[i])) {
                narrow(sum.addends[i].quantity, allowed / sum.addends[i].coefficient, {Cause::Kind::sum, index},
                       size == 1);
            }
            rest = rest - parts_[i];
        }
    }
    return 1 + size;
}

void Propagator::contract_disequality(std::uint32_t index) {
    const Sum& sum = network_.sums()[index];
    if (fails_throughout(sum, enclose(sum, box_.ranges()))) {
        conflict_ = {{index}, {}};
        for (const Addend& addend : sum.addends) {
            for (const Side side : {lower, upper}) {
                conflict_->events.push_back(box_.before(box_.now(), addend.quantity, side));
            }
        }
    } else if (sum.addends.size() == 1) {
        const Interval hole = sum.range / sum.addends[0].coefficient;
        Interval range = box_[sum.addends[0].quantity];
        range.low.open |= hole.is_point() && range.low.value == hole.low.value;
        range.high.open |= hole.is_point() && range.high.value == hole.low.value;
        narrow(sum.addends[0].quantity, range, {Cause::Kind::sum, index}, true);
    }
}

std::uint64_t Propagator::contract_product(Quantity product) {
    const std::vector<Factor>& factors = network_.factors(product);
    if (factors.size() > max_factors) {
        return 1;
    }
    const Cause cause{Cause::Kind::product, product};
    const Interval forward = enclose(factors, box_.ranges());
    const bool restricts = !box_[product].contains(forward);
    narrow(product, forward, cause, true);
    if (!restricts) {
        return 1 + factors.size();
    }
    parts_.clear();
    for (const Factor& factor : factors) {
        parts_.push_back(box_[factor.base]);
    }
    parts_.push_back(box_[product]);
    for (std::size_t i = 0; i < factors.size() && !conflict_; ++i) {
        narrow(factors[i].base, narrow_member(factors, parts_, i), cause);
        parts_[i] = box_[factors[i].base];
    }
    return 1 + factors.size() * (factors.size() + 2);
}

void Propagator::narrow(Quantity quantity, const Interval& derived, Cause cause, bool always) {
    for (const Side side : {lower, upper}) {
        const Bound bound = derived.end(side);
        if (conflict_ || !is_tighter(bound, box_[quantity].end(side))) {
            continue;
        }
        Interval range = box_[quantity];
        range.set_end(side, bound);
        if (range.is_empty()) {
            const EventIndex time = box_.now();
            conflict_ = {{}, {time, bound.value == infinity ? no_event : box_.before(time, quantity, opposite(side))}};
        } else if (range.is_point() || is_worthwhile(quantity, side, bound) ||
                   (always && cause.kind == Cause::Kind::sum)) {
            for (const Rule rule : network_.rules_on(quantity)) {
                schedule(rule);
            }
        } else if (!always) {
            continue;
        }
        box_.tighten(quantity, side, bound, cause);
    }
}

bool Propagator::is_worthwhile(Quantity quantity, Side side, Bound bound) {
    const Interval& range = box_[quantity];
    const double old = range.end(side).value;
    if (old == -infinity || (old <= 0 && bound.value >= 0)) {
        return true;
    }
    const double scale = range.is_bounded() ? range.width() : std::abs(old);
    if (bound.value != old && bound.value - old < least_gain * scale) {
        return false;
    }
    Activity& activity = activity_[quantity];
    activity.updates = std::exchange(activity.round, round_) == round_ ? activity.updates + 1 : 1;
    return activity.updates <= max_updates_per_round;
}

void Propagator::schedule(Rule rule) {
    if (auto scheduled = scheduled_[static_cast<std::size_t>(rule.kind)][rule.index]; !scheduled) {
        scheduled = true;
        agenda_.push_back(rule);
    }
}

void Propagator::unschedule(Rule rule) {
    scheduled_[static_cast<std::size_t>(rule.kind)][rule.index] = false;
}

} // namespace nullsat::interval
