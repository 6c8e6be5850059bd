#pragma once

#include "core/src/support/debt.hpp"
#include "module/src/contract/engine.hpp"

#include <cmath>

namespace nullsat::local {

using Index = std::uint32_t;
using Point = std::vector<double>;

inline double raised(double base, Exponent exponent) {
    double result = exponent % 2 == 1 ? base : 1;
    while ((exponent /= 2) > 0) {
        base *= base;
        result *= exponent % 2 == 1 ? base : 1;
    }
    return result;
}

/// A sum in floating point, with the total size of its terms, by which rounding noise is told from a true value.
struct Estimate {
    double value = 0;
    double size = 0;

    void add(double term) {
        value += term;
        size += std::abs(term);
    }
    [[nodiscard]] int sign(double noise = 1e-13) const {
        return std::abs(value) <= noise * size ? 0 : value > 0 ? 1 : -1;
    }
};

/// A polynomial in floating point, scaled so that no coefficient but the constant exceeds 1.
struct Function {
    struct Factor {
        Index variable;
        Exponent exponent;
        /// The variable's position in `variables`.
        Index slot;
    };
    struct Term {
        double coefficient;
        Index begin, end;
    };

    std::vector<Term> terms;
    std::vector<Factor> factors;
    std::vector<Index> variables;
    /// Null if this stands for a Boolean variable.
    const Polynomial* exact = nullptr;

    [[nodiscard]] std::span<const Factor> factors_of(const Term& term) const {
        return std::span{factors}.subspan(term.begin, term.end - term.begin);
    }
    [[nodiscard]] Estimate at(const Point& point) const;
    /// Writes the partial derivatives, by slot.
    void gradient(const Point& point, std::span<double> out) const;
    /// What one evaluation costs in operations.
    [[nodiscard]] std::size_t cost() const { return 2 + terms.size() + factors.size(); }
};

/// `function ~ 0`.
struct Condition {
    Index function;
    Relation relation;
};

struct Disjunction {
    std::vector<Condition> conditions;
    /// Whether it speaks of one real variable only, and so describes that variable's domain.
    bool is_domain = false;
};

/// A real variable, or a Boolean one, which is true where it is positive.
struct Unknown {
    /// In the ring or in the clause set.
    std::size_t origin;
    bool is_boolean;
    double lowest = -HUGE_VAL;
    double highest = HUGE_VAL;
    bool is_integer = false;
    Exponent degree = 1;
    std::vector<Index> functions{};
};

/// A clause set in floating point, densely numbered. Atoms with the same polynomial share one function.
struct Landscape {
    explicit Landscape(const ClauseSet& set);

    std::vector<Unknown> unknowns;
    std::vector<Function> functions;
    std::vector<Disjunction> clauses;
};

/// Counts floating-point operations, several to a step, until they can be charged.
class Meter {
public:
    void count(std::size_t operations) { unpaid_ += operations; }
    /// Whether so much is unpaid that work should be cut short, lest a time limit be missed.
    [[nodiscard]] bool is_overdue() const { return unpaid_ > 1'000'000 * operations_per_step; }
    void settle(Budget& budget) {
        debt_.owe(1 + std::exchange(unpaid_, 0) / operations_per_step);
        debt_.pay(budget);
    }

private:
    static constexpr std::uint64_t operations_per_step = 24;
    std::uint64_t unpaid_ = 0;
    Debt debt_;
};

} // namespace nullsat::local
