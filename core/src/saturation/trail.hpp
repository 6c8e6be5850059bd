#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace nullsat::groebner {

/// A position in a container, or `none`.
using Index = std::uint32_t;
inline constexpr Index none = ~Index{0};

/// An undo log with levels. What changes while no level is open is permanent, and is not logged.
class Trail {
public:
    Trail() = default;
    Trail(const Trail&) = delete;
    Trail& operator=(const Trail&) = delete;

    [[nodiscard]] Index depth() const { return static_cast<Index>(marks_.size()); }
    void push() { marks_.push_back(entries_.size()); }
    /// Undoes the top level, and returns the number of changes that it held.
    std::size_t pop() {
        const std::size_t changes = entries_.size() - marks_.back();
        for (; entries_.size() > marks_.back(); entries_.pop_back()) {
            const Entry& entry = entries_.back();
            entry.undo(entry.target, entry.first, entry.second);
        }
        marks_.pop_back();
        return changes;
    }

    /// Has `(target.*Undo)(first, second)` called when the top level is popped. The target must not move.
    template <auto Undo, class Target> void record(Target& target, Index first, Index second) {
        if (!marks_.empty()) {
            const auto undo = [](void* object, Index a, Index b) { (static_cast<Target*>(object)->*Undo)(a, b); };
            entries_.push_back({undo, &target, first, second});
        }
    }

private:
    struct Entry {
        void (*undo)(void*, Index, Index);
        void* target;
        Index first;
        Index second;
    };

    std::vector<Entry> entries_;
    std::vector<std::size_t> marks_;
};

/// Base of whatever records itself on a trail, and so may be neither copied nor moved.
class Trailed {
public:
    explicit Trailed(Trail& trail) : trail_{&trail} {}
    Trailed(const Trailed&) = delete;
    Trailed& operator=(const Trailed&) = delete;

protected:
    [[nodiscard]] Trail& trail() const { return *trail_; }

private:
    Trail* trail_;
};

} // namespace nullsat::groebner
