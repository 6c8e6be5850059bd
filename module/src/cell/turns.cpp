#include "module/src/cell/turns.hpp"

#include <algorithm>

namespace nullsat::cell {

Answer Turns::run(Budget& budget, const Search& search) {
    while (std::find(has_failed_.begin(), has_failed_.end(), false) != has_failed_.end()) {
        Budget slice = budget.slice(turn_steps_ - std::min(turn_steps_, spent_));
        try {
            if (!has_failed_[lane_]) {
                return search(lane_, slice);
            }
        } catch (const BudgetExhausted&) {
            spent_ += slice.spent();
            if (budget.exhausted()) {
                throw;
            }
        } catch (const LimitError&) {
            has_failed_[lane_] = true;
        }
        spent_ = 0;
        lane_ = (lane_ + 1) % has_failed_.size();
        if (lane_ == 0) {
            turn_steps_ += std::min(turn_steps_, Budget::unlimited - turn_steps_);
        }
    }
    return Answer::unknown;
}

} // namespace nullsat::cell
