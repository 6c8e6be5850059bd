#pragma once

#include "module/src/contract/scheduler.hpp"

#include <nullsat/module/module.hpp>

namespace nullsat::cell {

/// Gives several searches on one problem growing budgets in turn. The order of variables often decides between a
/// moment and an age, and no rule predicts it well.
class Turns {
public:
    explicit Turns(std::uint64_t first_turn) { scheduler_.restart(first_turn); }

    /// Lanes are numbered from 0 as they are added.
    void add_lane(std::uint64_t weight = 1) { scheduler_.enrol(lanes_++, weight); }

    /// `search(lane, slice)` says `sat` or `unsat`, or throws. After `BudgetExhausted` it is called again, and after
    /// `LimitError` it is not; once all have ended so, the answer is `unknown`. When the budget itself runs out this
    /// throws, and the next run goes on from there.
    template <class Search> Answer run(Budget& budget, Search search) {
        while (answer_ == Answer::unknown && !scheduler_.done()) {
            budget.charge();
            answer_ = scheduler_.take_turn(budget, [&](std::size_t lane, Budget& slice) {
                try {
                    last_ = lane;
                    return search(lane, slice);
                } catch (const BudgetExhausted&) {
                    return Answer::unknown;
                } catch (const LimitError&) {
                    return Answer::unknown;
                }
            });
        }
        return answer_;
    }
    /// After `sat` or `unsat`: the lane that said so.
    [[nodiscard]] std::size_t winner() const { return last_; }

private:
    strategy::Scheduler scheduler_;
    std::size_t lanes_ = 0;
    std::size_t last_ = 0;
    Answer answer_ = Answer::unknown;
};

} // namespace nullsat::cell
