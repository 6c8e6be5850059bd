#pragma once

#include "core/src/support/hash.hpp"

#include <nullsat/module/module.hpp>

#include <deque>
#include <unordered_map>

namespace nullsat::strategy {

/// Mirrors the constraints of one module in another, but only when asked: a module that does not run pays nothing.
class Feed {
public:
    void note_added(ConstraintId id, const Module& source);
    void note_removed(ConstraintId id);
    void forget_informed() { informed_ = 0; }
    /// `informed` only grows, until it is forgotten. Returns false if the budget ran out first.
    bool update(const Module& source, std::span<const Constraint> informed, Module& target, Budget& budget);
    /// The source's ids for the target's.
    [[nodiscard]] std::vector<ConstraintId> back(std::vector<ConstraintId> ids) const;

private:
    std::deque<ConstraintId> to_add_;    // Ids of the source; may be stale.
    std::deque<ConstraintId> to_remove_; // Ids of the target.
    std::vector<ConstraintId> target_by_source_slot_;
    std::vector<ConstraintId> source_by_target_slot_;
    std::size_t informed_ = 0;
};

/// Keeps a module's constraints equal to a list, and leaves alone those that stay.
class Handover {
public:
    /// After `BudgetExhausted` the module is only part of the way there.
    void update(const std::vector<Constraint>& list, Module& target, Budget& budget);
    /// The positions in the last list of these constraints of the target.
    [[nodiscard]] std::vector<std::size_t> positions(const std::vector<ConstraintId>& ids, const Module& target) const;

private:
    struct Entry {
        ConstraintId id;
        std::size_t position = 0;
        std::uint64_t round = 0;
    };

    std::unordered_map<Constraint, Entry, Hash> entries_;
    std::uint64_t round_ = 0;
};

} // namespace nullsat::strategy
