#include "module/src/contract/shrink.hpp"

#include <algorithm>
#include <numeric>

namespace nullsat {

Shrinker::Shrinker(std::size_t size, Budget& budget) : budget_{budget}, members_(size), statuses_(size) {
    std::iota(members_.begin(), members_.end(), 0);
}

bool Shrinker::sweep(const Check& check, std::uint64_t steps) {
    check_ = &check;
    steps_ = steps;
    ran_out_ = false;
    visit(members_);
    std::erase_if(members_, [&](std::size_t member) { return statuses_[member] == Status::dropped; });
    return ran_out_ && !budget_.exhausted();
}

void Shrinker::finish(const Check& check, std::uint64_t steps) {
    while (sweep(check, steps)) {
        steps = 4 * std::min(steps, Budget::unlimited / 8);
    }
}

bool Shrinker::has_open(std::span<const std::size_t> part) const {
    return std::any_of(part.begin(), part.end(), [&](std::size_t member) { return statuses_[member] == Status::open; });
}

void Shrinker::visit(std::span<const std::size_t> part) {
    if (!has_open(part) || budget_.exhausted()) {
        return;
    }
    Budget share = budget_.slice(steps_);
    std::vector<std::size_t> core;
    const Effort effort = part.size() > 1 ? Effort::quick : Effort::full;
    const Answer answer = (*check_)(held_, std::exchange(unchanged_, held_.size()), share, effort, core);
    if (answer == Answer::unsat) {
        keep_only(std::move(core));
    } else if (part.size() > 1) {
        const std::span<const std::size_t> lower = part.first(part.size() / 2);
        const std::span<const std::size_t> upper = part.subspan(lower.size());
        visit_beside(lower, upper);
        visit_beside(upper, lower);
    } else if (answer == Answer::sat) {
        statuses_[part.front()] = Status::needed;
    } else {
        ran_out_ = ran_out_ || share.exhausted();
    }
}

void Shrinker::visit_beside(std::span<const std::size_t> part, std::span<const std::size_t> others) {
    std::copy_if(others.begin(), others.end(), std::back_inserter(held_),
                 [&](std::size_t member) { return statuses_[member] != Status::dropped; });
    budget_.spend(4 * others.size());
    visit(part);
    while (!held_.empty() && others.front() <= held_.back() && held_.back() <= others.back()) {
        held_.pop_back();
    }
    unchanged_ = std::min(unchanged_, held_.size());
}

void Shrinker::keep_only(std::vector<std::size_t> core) {
    std::sort(core.begin(), core.end());
    for (const std::size_t member : members_) {
        if (!std::binary_search(core.begin(), core.end(), member)) {
            statuses_[member] = Status::dropped;
        }
    }
    const auto is_dropped = [&](std::size_t member) { return statuses_[member] == Status::dropped; };
    unchanged_ = static_cast<std::size_t>(std::find_if(held_.begin(), held_.end(), is_dropped) - held_.begin());
    std::erase_if(held_, is_dropped);
    budget_.spend(members_.size());
}

} // namespace nullsat
