#pragma once

#include <nullsat/module/module.hpp>

#include <functional>

namespace nullsat::cell {

/// Gives several searches on one problem growing budgets in turn. The order of variables often decides between a
/// moment and an age, and no rule predicts it well.
class Turns {
public:
    /// Says `sat` or `unsat`, or throws. After `BudgetExhausted` it is called again; after `LimitError` it is not.
    using Search = std::function<Answer(std::size_t lane, Budget& slice)>;

    explicit Turns(std::size_t lanes) : has_failed_(lanes) {}

    /// `unknown` once every lane has failed. It may throw `BudgetExhausted`, and goes on from there in the next run.
    Answer run(Budget& budget, const Search& search);
    /// After `sat` or `unsat`: the lane that said so.
    [[nodiscard]] std::size_t lane() const { return lane_; }

private:
    std::vector<bool> has_failed_;
    std::size_t lane_ = 0;
    std::uint64_t turn_steps_ = 100'000;
    /// Of this turn's steps.
    std::uint64_t spent_ = 0;
};

} // namespace nullsat::cell
