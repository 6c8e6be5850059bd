#pragma once

#include "module/src/methods/interval/network.hpp"

namespace nullsat::interval {

/// A position on the trail.
using EventIndex = std::uint32_t;
constexpr EventIndex no_event = std::numeric_limits<EventIndex>::max();

struct Cause {
    enum class Kind : std::uint8_t { sum, product, decision, refutation };
    Kind kind;
    /// The rule's index, or the position of the refutation of the other branch.
    std::uint32_t index = 0;
};

/// The tightening of one bound.
struct Event {
    Quantity quantity;
    Side side;
    /// As `Interval::end` gives it.
    Bound bound;
    Cause cause;
    /// The event that this one superseded.
    EventIndex previous;
};

/// The bounds of all quantities, with the trail of how they came about.
class Box {
public:
    /// Quantities that go must have no event left.
    void resize(std::size_t quantities) {
        ranges_.resize(quantities);
        latest_.resize(quantities, {no_event, no_event});
    }
    [[nodiscard]] const Interval& operator[](Quantity quantity) const { return ranges_[quantity]; }
    [[nodiscard]] const std::vector<Interval>& ranges() const { return ranges_; }
    [[nodiscard]] EventIndex now() const { return static_cast<EventIndex>(trail_.size()); }
    [[nodiscard]] const Event& event(EventIndex index) const { return trail_[index]; }
    [[nodiscard]] Bound bound(EventIndex index) const {
        return index == no_event ? Bound{-infinity, true} : trail_[index].bound;
    }
    /// The event that held on this side just before `time`, if any.
    [[nodiscard]] EventIndex before(EventIndex time, Quantity quantity, Side side) const {
        EventIndex index = latest_[quantity][side];
        while (index != no_event && index >= time) {
            index = trail_[index].previous;
        }
        return index;
    }

    void tighten(Quantity quantity, Side side, Bound bound, Cause cause) {
        const EventIndex previous = std::exchange(latest_[quantity][side], now());
        trail_.push_back({quantity, side, bound, cause, previous});
        ranges_[quantity].set_end(side, bound);
    }
    void backtrack(EventIndex time) {
        for (; now() > time; trail_.pop_back()) {
            const Event& last = trail_.back();
            latest_[last.quantity][last.side] = last.previous;
            ranges_[last.quantity].set_end(last.side, bound(last.previous));
        }
    }

private:
    std::vector<Interval> ranges_;
    std::vector<std::array<EventIndex, 2>> latest_;
    std::vector<Event> trail_;
};

/// Sums and bounds that cannot all hold.
struct Conflict {
    std::vector<std::uint32_t> sums;
    /// May include `no_event`, which stands for an infinite bound.
    std::vector<EventIndex> events;
};

} // namespace nullsat::interval
