#include "module/src/strategy/feed.hpp"

#include <algorithm>

namespace nullsat::strategy {
namespace {

void set_at_slot(std::vector<ConstraintId>& table, ConstraintId key, ConstraintId value) {
    table.resize(std::max<std::size_t>(table.size(), key.slot + 1));
    table[key.slot] = value;
}

} // namespace

void Feed::note_added(ConstraintId id, const Module& source) {
    if (to_add_.size() > 2 * source.size() + 16) {
        std::erase_if(to_add_, [&](ConstraintId other) { return !source.contains(other); });
    }
    to_add_.push_back(id);
}

void Feed::note_removed(ConstraintId id) {
    if (id.slot < target_by_source_slot_.size() && target_by_source_slot_[id.slot].generation != 0) {
        to_remove_.push_back(std::exchange(target_by_source_slot_[id.slot], {}));
    } else if (!to_add_.empty() && to_add_.back() == id) {
        to_add_.pop_back();
    }
}

bool Feed::update(const Module& source, std::span<const Constraint> informed, Module& target, Budget& budget) {
    constexpr std::uint64_t steps_per_change = 2;
    constexpr std::uint64_t steps_per_addition = 10;
    for (; informed_ < informed.size() && budget.spend(steps_per_change); ++informed_) {
        target.inform(informed[informed_]);
    }
    for (; !to_remove_.empty() && budget.spend(steps_per_change); to_remove_.pop_front()) {
        target.remove(to_remove_.front());
    }
    for (; !to_add_.empty() && budget.spend(steps_per_addition); to_add_.pop_front()) {
        if (const ConstraintId id = to_add_.front(); source.contains(id)) {
            const ConstraintId copy = target.add(source.constraint(id));
            set_at_slot(target_by_source_slot_, id, copy);
            set_at_slot(source_by_target_slot_, copy, id);
        }
    }
    return budget.spend();
}

std::vector<ConstraintId> Feed::back(std::vector<ConstraintId> ids) const {
    for (ConstraintId& id : ids) {
        id = source_by_target_slot_[id.slot];
    }
    return ids;
}

void Handover::update(const std::vector<Constraint>& list, Module& target, Budget& budget) {
    ++round_;
    for (std::size_t position = list.size(); position-- > 0;) {
        budget.charge(3);
        Entry& entry = entries_[list[position]];
        entry.position = position;
        entry.round = round_;
    }
    std::vector<ConstraintId> gone;
    std::erase_if(entries_, [&](const auto& item) {
        if (item.second.round != round_ && item.second.id.generation != 0) {
            gone.push_back(item.second.id);
        }
        return item.second.round != round_;
    });
    std::sort(gone.begin(), gone.end(), [](ConstraintId a, ConstraintId b) { return a.generation > b.generation; });
    for (const ConstraintId id : gone) {
        target.remove(id);
    }
    for (const Constraint& constraint : list) {
        if (Entry& entry = entries_[constraint]; entry.id.generation == 0) {
            budget.charge(3);
            entry.id = target.add(constraint);
        }
    }
}

std::vector<std::size_t> Handover::positions(const std::vector<ConstraintId>& ids, const Module& target) const {
    std::vector<std::size_t> found;
    found.reserve(ids.size());
    for (const ConstraintId id : ids) {
        found.push_back(entries_.at(target.constraint(id)).position);
    }
    return found;
}

} // namespace nullsat::strategy
