#pragma once

#include "core/src/support/prefetch.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

namespace nullsat {

/// A hash index over the positions of a stack that its owner keeps. A search meets the newest match first, and
/// popping costs only what is popped.
class StackIndex {
public:
    static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

    [[nodiscard]] std::size_t size() const { return entries_.size(); }

    /// The newest position with this hash that `matches`, or `none`.
    template <class Matches> [[nodiscard]] std::uint32_t find(std::size_t hash, Matches matches) const {
        const auto short_hash = static_cast<std::uint32_t>(hash);
        std::uint32_t position = buckets_[bucket(short_hash)];
        while (position != none && (entries_[position].hash != short_hash || !matches(position))) {
            position = entries_[position].older;
        }
        return position;
    }

    /// Where a search for this hash starts, or `none`.
    [[nodiscard]] std::uint32_t first_candidate(std::size_t hash) const {
        return buckets_[bucket(static_cast<std::uint32_t>(hash))];
    }
    void prefetch_bucket(std::size_t hash) const { start_loading(buckets_[bucket(static_cast<std::uint32_t>(hash))]); }
    void prefetch(std::uint32_t position) const { start_loading(entries_[position]); }

    void push(std::size_t hash) {
        if (entries_.size() == buckets_.size()) {
            grow();
        }
        entries_.push_back({static_cast<std::uint32_t>(hash), none});
        link(entries_.size() - 1);
    }

    void truncate(std::size_t size) {
        for (; entries_.size() > size; entries_.pop_back()) {
            buckets_[bucket(entries_.back().hash)] = entries_.back().older;
        }
    }

private:
    struct Entry {
        std::uint32_t hash;
        std::uint32_t older;
    };

    [[nodiscard]] std::size_t bucket(std::uint32_t hash) const { return hash & (buckets_.size() - 1); }

    void link(std::size_t position) {
        std::uint32_t& newest = buckets_[bucket(entries_[position].hash)];
        entries_[position].older = newest;
        newest = static_cast<std::uint32_t>(position);
    }

    void grow() {
        buckets_ = std::vector<std::uint32_t>(4 * buckets_.size(), none);
        for (std::size_t position = 0; position < entries_.size(); ++position) {
            link(position);
        }
    }

    std::vector<Entry> entries_;
    std::vector<std::uint32_t> buckets_ = std::vector<std::uint32_t>(256, none);
};

} // namespace nullsat
