#pragma once

#include <boost/random/taus88.hpp>
#include <boost/random/uniform_int_distribution.hpp>
#include <boost/random/uniform_real_distribution.hpp>

#include <cstdint>

namespace nullsat::search {

/// Seeded choices. Boost's distributions, unlike the standard's, give the same numbers with every library.
class Random {
public:
    explicit Random(std::uint64_t seed) : engine_{static_cast<std::uint32_t>(seed * 2654435761U + 12345)} {}

    std::uint64_t next() { return engine_(); }
    /// Requires a positive `bound`.
    std::size_t below(std::size_t bound) {
        return boost::random::uniform_int_distribution<std::size_t>{0, bound - 1}(engine_);
    }
    bool one_in(std::size_t chances) { return below(chances) == 0; }
    double between(double low, double high) {
        return low + (high - low) * boost::random::uniform_real_distribution{}(engine_);
    }
    template <class Items> const auto& pick(const Items& items) { return items[below(items.size())]; }

private:
    boost::random::taus88 engine_;
};

} // namespace nullsat::search
