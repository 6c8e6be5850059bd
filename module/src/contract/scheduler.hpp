#pragma once

#include <nullsat/core/budget.hpp>

#include <algorithm>
#include <vector>

namespace nullsat::strategy {

/// Shares a budget among resumable runners, so that none can starve the others. The one that is furthest behind its
/// share goes next, for a turn that grows with what it has had: work that cannot be split fits in the end.
class Scheduler {
public:
    /// Forgets all runners. A first turn takes `first_turn` steps for each unit of weight.
    void restart(std::uint64_t first_turn) {
        first_turn_ = first_turn;
        runners_.clear();
    }
    /// Does nothing if the runner is there already. Of two that are level, the one enrolled first goes first.
    /// A head start lengthens its first turn.
    void enrol(std::size_t name, std::uint64_t weight = 1, std::uint64_t head_start = 0) {
        if (std::none_of(runners_.begin(), runners_.end(), [&](const Runner& other) { return other.name == name; })) {
            runners_.push_back({name, weight, first_turn_ * weight + head_start, 0});
        }
    }

    [[nodiscard]] bool done() const { return runners_.empty(); }

    /// Gives one turn, as `run(name, slice)`. A runner that leaves some of its slice unused has no more to do.
    template <class Run> auto take_turn(Budget& budget, Run run) {
        const auto next = std::min_element(runners_.begin(), runners_.end(), [](const Runner& a, const Runner& b) {
            return a.spent / a.weight < b.spent / b.weight;
        });
        Budget slice =
            budget.slice(runners_.size() == 1 ? Budget::unlimited : std::max(next->first_turn, next->spent / 2));
        const auto result = run(next->name, slice);
        next->spent += slice.spent();
        if (!slice.exhausted()) {
            runners_.erase(next);
        }
        return result;
    }

private:
    struct Runner {
        std::size_t name;
        std::uint64_t weight;
        std::uint64_t first_turn;
        std::uint64_t spent;
    };

    std::uint64_t first_turn_ = 0;
    std::vector<Runner> runners_;
};

} // namespace nullsat::strategy
