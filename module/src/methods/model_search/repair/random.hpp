#pragma once

#include "core/src/support/hash.hpp"

namespace nullsat::search {

/// A seeded generator that gives the same numbers with every standard library.
class Random {
public:
    explicit Random(std::uint64_t seed) : counter_{mix_hash(seed, 1)} {}

    std::uint64_t next() { return mix_hash(mix_hash(0, ++counter_), 0); }
    /// Requires a positive `bound`.
    std::size_t below(std::size_t bound) { return next() % bound; }
    bool one_in(std::size_t chances) { return below(chances) == 0; }
    double between(double low, double high) {
        return low + (high - low) * static_cast<double>(next() >> 11U) * 0x1p-53;
    }
    template <class Items> const auto& pick(const Items& items) { return items[below(items.size())]; }

private:
    std::uint64_t counter_;
};

} // namespace nullsat::search
