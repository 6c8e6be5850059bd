#include "module/src/methods/model_search/local/least_squares.hpp"

#include <algorithm>
#include <numeric>

namespace nullsat::local {
namespace {

constexpr std::size_t max_rounds = 30;

} // namespace

void LeastSquares::clear(std::size_t unknowns) {
    row_ends_.clear();
    columns_.clear();
    entries_.clear();
    downhill_.assign(unknowns, 0);
    diagonal_.assign(unknowns, 0);
}

void LeastSquares::add_row(const Function& function, const Point& point, double value, double weight, Meter& meter) {
    const std::size_t begin = entries_.size();
    entries_.resize(begin + function.variables.size());
    function.gradient(point, std::span{entries_}.subspan(begin));
    for (std::size_t slot = 0; slot < function.variables.size(); ++slot) {
        const Index column = function.variables[slot];
        if (const double entry = weight * entries_[begin + slot]; entry != 0) {
            entries_[columns_.size()] = entry;
            columns_.push_back(column);
            downhill_[column] -= entry * weight * value;
            diagonal_[column] += entry * entry;
        }
    }
    entries_.resize(columns_.size());
    row_ends_.push_back(entries_.size());
    meter.count(3 * function.cost() + 16);
}

const Point& LeastSquares::solve(double damping, const std::vector<bool>& held, double tolerance, Meter& meter) {
    const std::size_t size = downhill_.size();
    step_.assign(size, 0);
    direction_.assign(size, 0);
    scaling_.resize(size);
    residual_ = downhill_;
    for (std::size_t i = 0; i < size; ++i) {
        scaling_[i] = held[i] ? 0 : 1 / (diagonal_[i] + damping + 1);
    }
    const auto scaled_norm = [&] {
        return std::inner_product(residual_.begin(), residual_.end(), scaling_.begin(), 0.0, std::plus{},
                                  [](double residual, double scale) { return residual * residual * scale; });
    };
    double norm = scaled_norm();
    double carry = 0;
    const double goal = norm * tolerance * tolerance;
    for (std::size_t round = 0; round < std::min(2 * size, max_rounds) && norm > goal; ++round) {
        for (std::size_t i = 0; i < size; ++i) {
            direction_[i] = scaling_[i] * residual_[i] + carry * direction_[i];
        }
        multiply(damping);
        const double length = norm / std::inner_product(direction_.begin(), direction_.end(), image_.begin(), 0.0);
        if (!std::isfinite(length)) {
            break;
        }
        for (std::size_t i = 0; i < size; ++i) {
            step_[i] += length * direction_[i];
            residual_[i] -= length * image_[i];
        }
        const double previous = std::exchange(norm, scaled_norm());
        carry = norm / previous;
        meter.count(entries_.size() + row_ends_.size() + 2 * size + 16);
    }
    return step_;
}

/// Takes `direction_` through the damped normal matrix, into `image_`.
void LeastSquares::multiply(double damping) {
    image_.resize(direction_.size());
    std::transform(direction_.begin(), direction_.end(), image_.begin(), [&](double x) { return damping * x; });
    std::size_t begin = 0;
    for (const std::size_t end : row_ends_) {
        double dot = 0;
        for (std::size_t k = begin; k < end; ++k) {
            dot += entries_[k] * direction_[columns_[k]];
        }
        for (; begin < end; ++begin) {
            image_[columns_[begin]] += dot * entries_[begin];
        }
    }
}

} // namespace nullsat::local
