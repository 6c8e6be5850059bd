#pragma once

#include <nullsat/core/budget.hpp>

#include <memory>
#include <vector>

// Floating point only proposes: nothing here is trusted.
namespace nullsat::squares {

/// A list of rows.
using Table = std::vector<std::vector<double>>;

/// One symmetric matrix X among the unknowns.
struct Shape {
    /// Adds `value` times X(i, j) to an equation; i ≤ j.
    struct Entry {
        std::uint32_t equation;
        std::uint32_t i;
        std::uint32_t j;
        double value;
    };
    std::size_t size;
    std::vector<Entry> entries;
};

/// A subspace in reduced echelon form: row k is 1 at pivot k, and 0 at the other pivots.
struct Subspace {
    std::vector<std::size_t> pivots;
    Table rows;
};

/// Seeks positive definite matrices that solve homogeneous linear equations. It maximises their least eigenvalue at a
/// fixed trace, by a primal-dual interior-point method (the HKM direction, with Mehrotra's corrector).
class Semidefinite {
public:
    enum class Outcome : std::uint8_t {
        interior, ///< There is a positive definite solution.
        boundary, ///< Any semidefinite solution is singular.
        empty,    ///< Only zero is a semidefinite solution.
    };

    Semidefinite(const std::vector<Shape>& shapes, std::size_t equations);
    ~Semidefinite();

    /// After `BudgetExhausted`, the next call goes on from there.
    Outcome solve(Budget& budget);

    /// After `interior`: the solution is Σ v·vᵀ over the `roots` of each matrix, plus `margin` times the identity.
    [[nodiscard]] Table roots(std::size_t matrix) const;
    [[nodiscard]] double margin() const;
    /// After `boundary`: guesses at what every solution annihilates, the likeliest first.
    [[nodiscard]] std::vector<Subspace> kernels(std::size_t matrix) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace nullsat::squares
