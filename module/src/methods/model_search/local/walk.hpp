#pragma once

#include "module/src/methods/model_search/local/line.hpp"
#include "module/src/methods/model_search/local/tally.hpp"
#include "module/src/methods/model_search/repair/random.hpp"

namespace nullsat::local {

/// Local search with clause weights. A move takes one variable to a simple value in the best cell of its line.
class Walk {
public:
    Walk(const Landscape& problem, std::uint64_t seed);

    /// Returns once every clause seems to hold at `point`. After `BudgetExhausted` it goes on where it was.
    void run(Budget& budget);
    void restart();

    [[nodiscard]] const Point& point() const { return point_; }
    [[nodiscard]] std::uint64_t moves() const { return moves_; }

private:
    struct Move {
        Index variable = 0;
        double value = 0;
        /// The weight of the false clauses afterwards, plus a fraction that breaks ties.
        double cost = HUGE_VAL;
    };

    void step();
    Move best_move_for(Index clause);
    void sweep(Index variable, Index clause, Move& best);
    void consider(Index variable, double low, double high, Move& best);
    void shake(Index clause);
    void reweigh();
    void apply(Index variable, double value);
    void evaluate(Index function);

    const Landscape* problem_;
    search::Random random_;
    Tally tally_;
    Line line_;
    Meter meter_;
    Point point_;
    std::vector<Estimate> values_;
    /// By variable: the move until which it rests.
    std::vector<std::uint64_t> resting_;
    std::vector<Index> candidates_;
    std::vector<int> saved_signs_;
    std::uint64_t moves_ = 0;
    std::uint64_t restarts_ = 0;
    std::uint64_t restart_at_ = 0;
    std::size_t fewest_false_ = 0;
};

} // namespace nullsat::local
