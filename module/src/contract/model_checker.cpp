#include "module/src/contract/model_checker.hpp"

#include "module/src/contract/variables.hpp"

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
    if (unchecked_.size() > 2 * slots_.size()) {
        std::erase_if(unchecked_, [&](ConstraintId other) { return !slots_.contains(other); });
    }
    unchecked_.push_back(id);
}

void ModelChecker::assign(VariableIndex variable, const Real& value) {
    if (model_[variable] == value) {
        return;
    }
    // The value changes last: if memory is refused, no constraint keeps a verdict on another value.
    if (variable < watches_.size()) {
        for (const ConstraintId id : watches_[variable]) {
            if (slots_.contains(id) && entries_[id.slot].status != Status::unchecked) {
                unchecked_.push_back(id);
                entries_[id.slot].status = Status::unchecked;
            }
        }
    }
    model_.set(variable, value);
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

void ModelChecker::evaluate(ConstraintId id, Budget& budget) {
    const bool holds = is_satisfied(slots_[id], model_, budget);
    Entry& entry = entries_[id.slot];
    if (!entry.watched) {
        watch(id);
    }
    if (!holds && !entry.listed) {
        append(failed_, id);
        entry.listed = true;
    }
    entry.status = holds ? Status::holds : Status::fails;
}

// A short turn must not cost a long list. Payments add up, so that short turns get there in the end.
void ModelChecker::pay_for_listing(Budget& budget) {
    if (prepaid_ < failed_.size()) {
        const std::uint64_t part = std::min<std::uint64_t>(failed_.size() - prepaid_, budget.remaining());
        prepaid_ += part;
        budget.charge(part);
    }
    prepaid_ = 0;
}

std::vector<ConstraintId> ModelChecker::violated(Budget& budget) {
    for (; !unchecked_.empty(); unchecked_.pop_front()) {
        if (slots_.contains(unchecked_.front())) {
            evaluate(unchecked_.front(), budget);
        }
    }
    pay_for_listing(budget);
    std::erase_if(failed_, [&](ConstraintId id) {
        if (!slots_.contains(id)) {
            return true;
        }
        Entry& entry = entries_[id.slot];
        entry.listed = entry.status == Status::fails;
        return !entry.listed;
    });
    return failed_;
}

} // namespace nullsat
