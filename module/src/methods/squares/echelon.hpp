#pragma once

#include "core/src/support/hash.hpp"

#include <nullsat/core/budget.hpp>
#include <nullsat/core/polynomial.hpp>

#include <unordered_map>

namespace nullsat::squares {

/// Exact Gaussian elimination on polynomials as vectors, which can say how each came from those that were added.
class Echelon {
public:
    /// Multiples of rows.
    using Combination = std::vector<std::pair<std::size_t, Rational>>;

    void add(Polynomial vector, Budget& budget);
    /// Subtracts rows until the leading term has none, and notes them in `taken`.
    void reduce_head(Polynomial& vector, Combination& taken, Budget& budget) const;
    /// The same for every term.
    [[nodiscard]] Polynomial remainder(Polynomial vector, Budget& budget) const;
    /// The same sum, by a coefficient for each vector that was added.
    [[nodiscard]] std::vector<Rational> by_source(const Combination& combination, Budget& budget) const;

private:
    struct Row {
        Polynomial vector;
        std::size_t source;
        Combination taken;
    };

    std::vector<Row> rows_;
    std::unordered_map<Monomial, std::size_t, Hash> by_head_;
    std::size_t sources_ = 0;
};

} // namespace nullsat::squares
