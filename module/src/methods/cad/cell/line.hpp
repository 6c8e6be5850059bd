#pragma once

#include "module/src/methods/cad/cell/interval.hpp"

namespace nullsat::cell {

/// Conditions on one variable, and on fixed ones, that must not hold together.
using Obstacle = boost::container::small_vector<Condition, 2>;

/// A part of the line that one obstacle rules out.
struct Piece {
    Interval interval;
    /// The obstacle's position.
    std::uint32_t obstacle = 0;
    /// Set for one point, a root of another obstacle, where only this one's signs are known and not its roots.
    bool by_evaluation = false;
};

/// Which values a line tries first.
enum class Taste : std::uint8_t {
    interior, ///< The shortest fraction inside an open gap.
    shortest, ///< The same, or a shorter end point.
};

/// The values that are left to one variable, under a stack of obstacles. It keeps the variable's value while that is
/// allowed, and finds the roots of only those obstacles that a tried value runs into.
class Line {
public:
    Line(VariableIndex x, Taste taste) : x_{x}, taste_{taste} {}

    [[nodiscard]] VariableIndex variable() const { return x_; }
    [[nodiscard]] std::size_t size() const { return obstacles_.size(); }
    [[nodiscard]] const Obstacle& operator[](std::size_t position) const { return obstacles_[position].conditions; }
    /// Whether an obstacle leaves only the roots of a polynomial.
    [[nodiscard]] bool has_equation() const { return equations_ > 0; }

    /// The obstacle's other variables must keep their values until it is popped.
    void push(Obstacle obstacle, const Pool& pool);
    void pop();

    /// Gives the variable a value that no obstacle rules out, if there is one.
    bool settle(Sample& sample, Budget& budget);
    /// Once the variable is fixed: the root that an equation holds it to, if there is one.
    std::optional<Condition> anchor(Sample& sample, Budget& budget) const;
    /// After `settle` has failed: few pieces that cover the line, from left to right.
    [[nodiscard]] std::vector<Piece> cover(Budget& budget) const;

private:
    struct Entry {
        Obstacle conditions;
        Exponent degree = 0;
        /// Cheap obstacles are consulted first, since the ones consulted are the ones that get projected.
        std::uint64_t cost = 0;
        bool is_equation = false;
        bool has_root_condition = false;
        bool expanded = false;
    };
    struct Exclusion {
        Piece piece;
        /// It holds while the stack is at least this high.
        std::size_t height;
    };

    void forget_popped(const Sample& sample);
    std::optional<std::uint32_t> cheapest_violated(Sample& sample, Budget& budget) const;
    void rule_out_value(std::uint32_t obstacle, Sample& sample, Budget& budget);
    void exclude(Exclusion exclusion, Budget& budget);
    bool choose_value(Sample& sample, Budget& budget);
    [[nodiscard]] std::vector<Piece> greedy_cover(Exponent degree_limit, Budget& budget) const;
    [[nodiscard]] std::vector<Piece> cover_by_equation(std::uint32_t equation, Budget& budget) const;

    VariableIndex x_;
    Taste taste_;
    std::vector<Entry> obstacles_;
    /// By ascending start.
    std::vector<Exclusion> excluded_;
    std::size_t equations_ = 0;
    /// The value is known to pass this many obstacles.
    std::size_t passed_ = 0;
    /// The lowest that the stack has been since `excluded_` was last cleaned, if anything was popped.
    std::optional<std::size_t> lowest_;
    bool needs_value_ = false;
    /// Set while the value is the only one in its gap.
    std::optional<Cut> pinned_;
};

} // namespace nullsat::cell
