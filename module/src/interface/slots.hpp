#pragma once

#include <nullsat/module/module.hpp>

#include <algorithm>
#include <deque>

namespace nullsat {

/// The constraints of a module by id. A generation counts the additions, so it also orders them by age.
class Slots {
public:
    ConstraintId insert(const Constraint& constraint) {
        if (free_.empty()) {
            entries_.emplace_back();
            free_.push_back(static_cast<std::uint32_t>(entries_.size() - 1));
        }
        const ConstraintId id{free_.back(), owner(), ++additions_};
        free_.pop_back();
        entries_[id.slot] = {constraint, id.generation};
        return id;
    }
    void erase(ConstraintId id) {
        free_.push_back(id.slot);
        entries_[id.slot] = {};
    }

    [[nodiscard]] bool contains(ConstraintId id) const {
        return id.generation != 0 && id.owner == owner() && id.slot < entries_.size() &&
               entries_[id.slot].generation == id.generation;
    }
    [[nodiscard]] const Constraint& operator[](ConstraintId id) const { return *entries_[id.slot].constraint; }
    [[nodiscard]] std::size_t size() const { return entries_.size() - free_.size(); }
    /// Oldest first.
    [[nodiscard]] std::vector<ConstraintId> ids() const {
        std::vector<ConstraintId> present;
        present.reserve(size());
        std::uint32_t slot = 0;
        for (const Entry& entry : entries_) {
            if (entry.constraint) {
                present.push_back({slot, owner(), entry.generation});
            }
            ++slot;
        }
        const auto older = [](ConstraintId a, ConstraintId b) { return a.generation < b.generation; };
        if (!std::is_sorted(present.begin(), present.end(), older)) {
            std::sort(present.begin(), present.end(), older);
        }
        return present;
    }

private:
    struct Entry {
        std::optional<Constraint> constraint;
        std::uint64_t generation = 0;
    };

    // Live objects differ in their addresses, which takes no global counter.
    [[nodiscard]] std::uint32_t owner() const {
        return static_cast<std::uint32_t>(reinterpret_cast<std::uintptr_t>(this) / alignof(Slots));
    }

    std::deque<Entry> entries_; // References stay valid as it grows.
    std::vector<std::uint32_t> free_;
    std::uint64_t additions_ = 0;
};

} // namespace nullsat
