#pragma once

#include "module/src/methods/model_search/local/least_squares.hpp"

namespace nullsat::local {

/// Levenberg-Marquardt on the clauses' squared violations, within the variables' bounds. A clause is as violated as
/// its least violated condition.
class Descent {
public:
    /// How one clause enters the penalty.
    struct Demand {
        double weight = 1;
        /// How far inside a weak inequality to aim.
        double slack = 0;
    };
    /// What the caller may change between runs.
    struct State {
        Point point;
        std::vector<bool> fixed;
        /// By function: whether a weak inequality on it counts as an equation.
        std::vector<bool> tight;
        std::vector<Demand> demands;
        /// How far inside a strict inequality to aim.
        double margin = 1;
    };
    struct Violation {
        Index clause;
        Index function;
        /// The function's value less the one aimed at.
        double excess;
    };

    explicit Descent(const Landscape& problem) : problem_{&problem} {}

    /// Begins a run from `state`, of at most `iterations`.
    void begin(std::size_t iterations);
    /// Whether it reached a point where all clauses hold but for rounding, or else stalled.
    /// After `BudgetExhausted` it goes on where it was.
    bool run(Budget& budget);
    /// At the state's point, after a run.
    [[nodiscard]] const std::vector<Violation>& violations() const { return present_.violations; }
    [[nodiscard]] double penalty() const { return present_.penalty; }

    State state;

private:
    struct Assessment {
        std::vector<Violation> violations;
        double penalty = 0;
        bool acceptable = false;
    };

    void assess(const Point& point, Assessment& result);
    void iterate();
    void linearise();

    const Landscape* problem_;
    LeastSquares system_;
    Meter meter_;
    Assessment present_, trial_;
    Point trial_point_;
    std::vector<Estimate> values_;
    std::vector<bool> held_;
    double damping_ = 1;
    std::size_t iterations_left_ = 0;
    std::size_t slow_iterations_ = 0;
    double milestone_ = 0;
    bool linearised_ = false;
};

} // namespace nullsat::local
