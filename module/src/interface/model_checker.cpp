#include "module/src/interface/model_checker.hpp"

namespace nullsat {

// Drops stale ids whenever the list would grow, which keeps its length proportional to the live ones.
void ModelChecker::append(std::vector<ConstraintId>& list, ConstraintId id) const {
    if (list.size() == list.capacity()) {
        std::erase_if(list, [&](ConstraintId other) { return !slots_.contains(other); });
        list.reserve(2 * list.size());
    }
    list.push_back(id);
}

void ModelChecker::add(ConstraintId id) {
    entries_.resize(std::max<std::size_t>(entries_.size(), id.slot + 1));
    entries_[id.slot] = {};
    append(suspects_, id);
}

void ModelChecker::assign(VariableIndex variable, const Real& value) {
    if (model_[variable] == value) {
        return;
    }
    model_.set(variable, value);
    if (variable >= watches_.size()) {
        return;
    }
    for (const ConstraintId id : watches_[variable]) {
        if (slots_.contains(id) && std::exchange(entries_[id.slot].status, Status::unchecked) == Status::holds) {
            append(suspects_, id);
        }
    }
}

void ModelChecker::watch(ConstraintId id) {
    for (const Term& term : slots_[id].polynomial()) {
        for (const Power& power : term.monomial) {
            watches_.resize(std::max<std::size_t>(watches_.size(), power.variable + std::size_t{1}));
            std::vector<ConstraintId>& list = watches_[power.variable];
            if (list.empty() || list.back() != id) {
                append(list, id);
            }
        }
    }
    entries_[id.slot].watched = true;
}

std::vector<ConstraintId> ModelChecker::violated(Budget& budget) {
    // A constraint that holds must leave the list even if the budget runs out, or `assign` would list it twice.
    const auto settle = [&] {
        std::erase_if(suspects_, [&](ConstraintId id) {
            return !slots_.contains(id) || entries_[id.slot].status == Status::holds;
        });
    };
    try {
        for (const ConstraintId id : suspects_) {
            if (slots_.contains(id) && entries_[id.slot].status == Status::unchecked) {
                const bool holds = slots_[id].holds(model_, budget);
                if (!entries_[id.slot].watched) {
                    watch(id);
                }
                entries_[id.slot].status = holds ? Status::holds : Status::fails;
            }
        }
    } catch (...) {
        settle();
        throw;
    }
    settle();
    return suspects_;
}

} // namespace nullsat
