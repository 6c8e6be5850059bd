#pragma once

#include "module/src/methods/model_search/local/problem.hpp"

namespace nullsat::local {

/// A sparse linear least-squares problem: the step that best cancels some residuals.
class LeastSquares {
public:
    void clear(std::size_t unknowns);
    /// Adds the residual `weight * (value + gradient * step)`, with the gradient of `function` at `point`.
    void add_row(const Function& function, const Point& point, double value, double weight, Meter& meter);
    /// The direction in which the residuals fall fastest.
    [[nodiscard]] const Point& downhill() const { return downhill_; }
    /// Minimises the squared residuals plus `damping` times the squared step, by conjugate gradients.
    /// The unknowns that are `held` stay at 0.
    const Point& solve(double damping, const std::vector<bool>& held, double tolerance, Meter& meter);

private:
    void multiply(double damping);

    std::vector<std::size_t> row_ends_;
    std::vector<Index> columns_;
    std::vector<double> entries_;
    Point downhill_, diagonal_, scaling_, step_, residual_, direction_, image_;
};

} // namespace nullsat::local
