#pragma once

#include "core/src/linear/delta_rational.hpp"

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

/// The bounds on one side of a column.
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

    /// Erases the newest bound if it has this reason, and returns whether it did.
    bool pop(Reason reason) {
        const bool is_newest = entries_.back().bound.reason == reason;
        if (is_newest) {
            entries_.pop_back();
        }
        return is_newest;
    }

    /// Erases the `count` bounds whose reasons are `gone`, at the cost of one pass over them and the newer ones.
    template <class Gone> void erase(Side side, std::size_t count, Gone gone) {
        const auto is_gone = [&](const Entry& entry) { return gone(entry.bound.reason); };
        std::size_t first = entries_.size();
        while (count > 0) {
            count -= is_gone(entries_[--first]) ? 1 : 0;
        }
        entries_.erase(std::remove_if(entries_.begin() + static_cast<std::ptrdiff_t>(first), entries_.end(), is_gone),
                       entries_.end());
        for (std::size_t place = first; place < entries_.size(); ++place) {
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
