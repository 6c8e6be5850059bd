#include "module/src/methods/interval/analysis.hpp"

#include "module/src/methods/interval/rules.hpp"

#include <algorithm>
#include <numeric>

namespace nullsat::interval {
namespace {

/// Tracing cannot pause, and is quadratic in the length of a sum.
constexpr std::uint64_t max_tracing_steps = 2'000'000;

/// With the decisions latest first, as tracing finds them.
Conflict blame_everything(const Network& network, const Box& box) {
    Conflict conflict;
    conflict.sums.resize(network.sums().size());
    std::iota(conflict.sums.begin(), conflict.sums.end(), 0);
    for (EventIndex time = box.now(); time-- > 0;) {
        if (box.event(time).cause.kind == Cause::Kind::decision) {
            conflict.events.push_back(time);
        }
    }
    return conflict;
}

/// Events record only their rule. The bounds that the rule read are looked up when a conflict asks for them.
class Tracer {
public:
    Tracer(const Network& network, const Box& box) : network_{&network}, box_{&box} {}

    void need(EventIndex index) {
        if (index != no_event) {
            needed_.push_back(index);
            std::push_heap(needed_.begin(), needed_.end());
            ++steps_;
        }
    }

    /// The latest event that is needed and has not been given yet.
    EventIndex next() {
        const EventIndex latest = needed_.empty() ? no_event : needed_.front();
        while (!needed_.empty() && needed_.front() == latest) {
            std::pop_heap(needed_.begin(), needed_.end());
            needed_.pop_back();
        }
        return latest;
    }

    void trace_sum(EventIndex time) {
        const Event& event = box_->event(time);
        const Sum& sum = network_->sums()[event.cause.index];
        if (sum.excludes) {
            need(event.previous);
            return;
        }
        const auto own = std::find_if(sum.addends.begin(), sum.addends.end(),
                                      [&](const Addend& addend) { return addend.quantity == event.quantity; });
        for (const Addend& addend : sum.addends) {
            const bool alike = (addend.coefficient.low.value > 0) == (own->coefficient.low.value > 0);
            if (addend.quantity != event.quantity) {
                need(box_->before(time, addend.quantity, alike ? opposite(event.side) : event.side));
            }
        }
    }

    /// Which ends a product reads depends on signs, so each is dropped in turn to see whether it mattered.
    void trace_product(EventIndex time) {
        const Event& event = box_->event(time);
        const std::vector<Factor>& factors = network_->factors(event.cause.index);
        const auto member = [&](std::size_t i) { return i < factors.size() ? factors[i].base : event.cause.index; };
        std::size_t target = 0;
        members_.resize(factors.size() + 1);
        for (std::size_t i = 0; i < members_.size(); ++i) {
            target = member(i) == event.quantity ? i : target;
            for (const Side side : {lower, upper}) {
                members_[i].set_end(side, box_->bound(box_->before(time, member(i), side)));
            }
        }
        for (std::size_t i = 0; i < members_.size(); ++i) {
            for (const Side side : {lower, upper}) {
                const EventIndex read = box_->before(time, member(i), side);
                members_[i].set_end(side, box_->bound(no_event));
                if (read != no_event &&
                    is_tighter(event.bound, narrow_member(factors, members_, target).end(event.side))) {
                    members_[i].set_end(side, box_->bound(read));
                    need(read);
                }
            }
        }
        steps_ += members_.size() * members_.size();
    }

    [[nodiscard]] std::uint64_t steps() const { return steps_; }

private:
    const Network* network_;
    const Box* box_;
    std::vector<EventIndex> needed_;
    std::vector<Interval> members_;
    std::uint64_t steps_ = 0;
};

} // namespace

Conflict antecedents(EventIndex time, const Network& network, const Box& box) {
    Tracer tracer{network, box};
    Conflict found;
    if (const Cause cause = box.event(time).cause; cause.kind == Cause::Kind::sum) {
        found.sums.push_back(cause.index);
        tracer.trace_sum(time);
    } else {
        tracer.trace_product(time);
    }
    for (EventIndex read = tracer.next(); read != no_event; read = tracer.next()) {
        found.events.push_back(read);
    }
    return found;
}

Conflict analyse(Conflict conflict, const Network& network, const Box& box, std::span<const Conflict> refutations,
                 Debt& debt) {
    Tracer tracer{network, box};
    for (const EventIndex index : std::exchange(conflict.events, {})) {
        tracer.need(index);
    }
    for (EventIndex time = tracer.next(); time != no_event; time = tracer.next()) {
        if (tracer.steps() > max_tracing_steps) {
            conflict = blame_everything(network, box);
            break;
        }
        switch (const Cause cause = box.event(time).cause; cause.kind) {
        case Cause::Kind::sum:
            conflict.sums.push_back(cause.index);
            tracer.trace_sum(time);
            break;
        case Cause::Kind::product:
            tracer.trace_product(time);
            break;
        case Cause::Kind::decision:
            conflict.events.push_back(time);
            break;
        case Cause::Kind::refutation:
            const Conflict& refutation = refutations[cause.index];
            conflict.sums.insert(conflict.sums.end(), refutation.sums.begin(), refutation.sums.end());
            for (const EventIndex decision : refutation.events) {
                tracer.need(decision);
            }
        }
    }
    debt.owe(tracer.steps() + conflict.sums.size() / 4);
    std::reverse(conflict.events.begin(), conflict.events.end());
    std::sort(conflict.sums.begin(), conflict.sums.end());
    conflict.sums.erase(std::unique(conflict.sums.begin(), conflict.sums.end()), conflict.sums.end());
    return conflict;
}

} // namespace nullsat::interval
