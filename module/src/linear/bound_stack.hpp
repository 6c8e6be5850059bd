#pragma once

#include "module/src/linear/delta_rational.hpp"

#include <algorithm>
#include <vector>

namespace nullsat::linear {

enum Side : std::uint8_t { lower, upper };

constexpr Side opposite(Side side) {
    return side == lower ? upper : lower;
}

/// Whether `a` is a tighter bound on this side than `b`.
inline bool tighter(Side side, const DeltaRational& a, const DeltaRational& b) {
    return side == lower ? a > b : a < b;
}

/// The caller's name for why a bound holds.
using Reason = std::uint32_t;

struct Bound {
    DeltaRational value;
    Reason reason;
};

/// The bounds on one side of a column. Erasing one costs as much as there are newer ones.
class BoundStack {
public:
    /// Null if there is none; of equals, the oldest.
    [[nodiscard]] const Bound* tightest() const {
        return entries_.empty() ? nullptr : &entries_[entries_.back().tightest].bound;
    }

    /// Returns whether it is now the tightest.
    bool push(Side side, Bound bound) {
        entries_.push_back({std::move(bound), 0});
        rank(side, entries_.size() - 1);
        return entries_.back().tightest == entries_.size() - 1;
    }

    void erase(Side side, Reason reason) {
        const auto found = std::find_if(entries_.rbegin(), entries_.rend(),
                                        [&](const Entry& entry) { return entry.bound.reason == reason; });
        const auto next = entries_.erase(std::prev(found.base()));
        for (auto place = static_cast<std::size_t>(next - entries_.begin()); place < entries_.size(); ++place) {
            rank(side, place);
        }
    }

private:
    struct Entry {
        Bound bound;
        std::size_t tightest; // Among the entries up to this one.
    };

    void rank(Side side, std::size_t place) {
        const std::size_t rival = place == 0 ? 0 : entries_[place - 1].tightest;
        entries_[place].tightest =
            tighter(side, entries_[place].bound.value, entries_[rival].bound.value) ? place : rival;
    }

    std::vector<Entry> entries_;
};

} // namespace nullsat::linear
