#pragma once

#include <nullsat/module/module.hpp>

#include <algorithm>
#include <vector>

namespace nullsat {

/// Shares a budget among resumable runners, so that none can starve the others. The one that is furthest behind its
/// share goes next, for a turn that grows with what it has had: work that cannot be split fits in the end.
class Race {
public:
    /// A first turn takes `first_turn` steps for each unit of weight.
    explicit Race(std::uint64_t first_turn = 0, std::uint64_t longest_turn = Budget::unlimited)
        : first_turn_{first_turn}, longest_turn_{longest_turn} {}

    /// Does nothing if the runner is there already, or has no weight. Of two that are level, the one that entered
    /// first goes first. A head start lengthens its first turn. A runner may enter another.
    void enter(std::size_t name, std::uint64_t weight = 1, std::uint64_t head_start = 0) {
        const auto has_name = [&](const Runner& other) { return other.name == name; };
        if (weight > 0 && std::none_of(runners_.begin(), runners_.end(), has_name)) {
            runners_.push_back({name, weight, first_turn_ * weight + head_start, 0});
        }
    }

    /// Gives turns, as `run(name, slice)`, until one has an answer or all have given up. A runner gives up by saying
    /// `unknown` with some of its slice left, or by throwing `LimitError`. When the budget itself runs out this throws
    /// `BudgetExhausted`, and the next call goes on from there.
    template <class Run> Answer run(Budget& budget, Run run) {
        while (answer_ == Answer::unknown && !runners_.empty()) {
            if (budget.exhausted()) {
                throw BudgetExhausted{};
            }
            const auto place = std::min_element(runners_.begin(), runners_.end(), is_further_behind) - runners_.begin();
            const Runner next = runners_.begin()[place];
            const std::uint64_t turn =
                runners_.size() == 1 ? Budget::unlimited : std::max(next.first_turn, next.spent / 2);
            Budget slice = budget.slice(std::min(turn, longest_turn_));
            last_ = next.name;
            bool goes_on = true;
            try {
                answer_ = run(next.name, slice);
            } catch (const BudgetExhausted&) {
                // The slice says so too.
            } catch (const LimitError&) {
                goes_on = false;
                has_met_limit_ = true;
            }
            runners_.begin()[place].spent += slice.spent();
            if (!goes_on || !slice.exhausted()) {
                runners_.erase(runners_.begin() + place);
            }
        }
        return answer_;
    }

    /// After `sat` or `unsat`: the runner that said so.
    [[nodiscard]] std::size_t winner() const { return last_; }
    /// Whether some runner has thrown `LimitError`.
    [[nodiscard]] bool has_met_limit() const { return has_met_limit_; }

private:
    struct Runner {
        std::size_t name;
        std::uint64_t weight;
        std::uint64_t first_turn;
        std::uint64_t spent;
    };

    static bool is_further_behind(const Runner& a, const Runner& b) { return a.spent / a.weight < b.spent / b.weight; }

    std::uint64_t first_turn_;
    std::uint64_t longest_turn_;
    std::vector<Runner> runners_;
    std::size_t last_ = 0;
    Answer answer_ = Answer::unknown;
    bool has_met_limit_ = false;
};

} // namespace nullsat
