#pragma once

#include "core/src/linear/simplex.hpp"

#include <nullsat/core/monomial.hpp>

namespace nullsat::subtropical {

/// The terms of one inequality, by whether their sign satisfies it. Variables are numbered densely.
struct Contest {
    std::vector<Monomial> allies;
    std::vector<Monomial> rivals;
};

/// An exponent for each variable. Along the curve x = a^direction, a monomial grows as a to its weighted degree.
using Direction = std::vector<double>;

/// Seeks a direction in which each contest has an ally that outgrows all its rivals. It backtracks over the choice of
/// those champions, and a simplex meets their rivals one at a time.
class DirectionSearch {
public:
    enum class Outcome : std::uint8_t { open, found, impossible };

    DirectionSearch(std::vector<Contest> contests, std::size_t variables);

    /// May throw `BudgetExhausted`, and can then be repeated.
    Outcome step(Budget& budget);
    /// After `found`: each champion leads by at least a half.
    [[nodiscard]] const Direction& direction() const { return direction_; }

private:
    struct Choice {
        std::size_t contest;
        std::size_t champion = 0;
        /// The champion's leads over some rivals, which must be at least 1.
        std::vector<linear::Sum> leads{};
    };

    void restart_simplex();
    void require(linear::Sum lead);
    bool choose_next();
    [[nodiscard]] double growth(const Monomial& monomial) const;
    const Monomial& fastest(const std::vector<Monomial>& monomials, Budget& budget) const;

    std::vector<Contest> contests_;
    std::vector<Choice> choices_;
    linear::Simplex simplex_;
    Direction direction_;
};

} // namespace nullsat::subtropical
