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
            generations_.resize(constraints_.size() + 1);
            constraints_.emplace_back();
            free_.push_back(static_cast<std::uint32_t>(constraints_.size() - 1));
        }
        const ConstraintId id{free_.back(), owner(), ++additions_};
        free_.pop_back();
        constraints_[id.slot] = constraint;
        generations_[id.slot] = id.generation;
        return id;
    }
    void erase(ConstraintId id) {
        free_.push_back(id.slot);
        constraints_[id.slot].reset();
        generations_[id.slot] = 0;
    }

    [[nodiscard]] bool contains(ConstraintId id) const {
        return id.generation != 0 && id.owner == owner() && id.slot < generations_.size() &&
               generations_[id.slot] == id.generation;
    }
    [[nodiscard]] const Constraint& operator[](ConstraintId id) const { return *constraints_[id.slot]; }
    [[nodiscard]] std::size_t size() const { return constraints_.size() - free_.size(); }
    /// Oldest first.
    [[nodiscard]] std::vector<ConstraintId> ids() const {
        std::vector<ConstraintId> present;
        present.reserve(size());
        for (std::uint32_t slot = 0; slot < generations_.size(); ++slot) {
            if (generations_[slot] != 0) {
                present.push_back({slot, owner(), generations_[slot]});
            }
        }
        const auto older = [](ConstraintId a, ConstraintId b) { return a.generation < b.generation; };
        if (!std::is_sorted(present.begin(), present.end(), older)) {
            std::sort(present.begin(), present.end(), older);
        }
        return present;
    }

private:
    // Live objects differ in their addresses, which takes no global counter.
    [[nodiscard]] std::uint32_t owner() const {
        return static_cast<std::uint32_t>(reinterpret_cast<std::uintptr_t>(this) / alignof(Slots));
    }

    std::deque<std::optional<Constraint>> constraints_; // References stay valid as it grows.
    std::vector<std::uint64_t> generations_;            // 0 for a free slot. They stand apart, to stay in the cache.
    std::vector<std::uint32_t> free_;
    std::uint64_t additions_ = 0;
};

} // namespace nullsat
