#pragma once

#include "solver/src/checker/formula.hpp"
#include "solver/src/checker/point.hpp"

namespace nullsat::checker {

/// A function of the lower variables: a polynomial's distinct real root of this index, from 1.
struct Root {
    const Polynomial* polynomial = nullptr;
    std::uint32_t index = 0;

    friend bool operator==(const Root&, const Root&) = default;
};

/// What holds of polynomials whatever the cell is. All are normalised.
class Projections {
public:
    using Factors = std::vector<std::pair<const Polynomial*, Exponent>>;

    Projections(Formula& formula, const Algebra& algebra) : formula_{formula}, algebra_{algebra} {}

    [[nodiscard]] const Algebra& algebra() const { return algebra_; }
    const Polynomial* normalised(Polynomial p);
    /// Multiplies them out, and splits the product so from now on.
    void note_product(const Factors& factors);
    [[nodiscard]] Factors factors(const Polynomial* p) const;
    const Polynomial* resultant(const Polynomial* p, const Polynomial* q, Variable x);
    const Polynomial* discriminant(const Polynomial* p, Variable x);

private:
    Formula& formula_;
    const Algebra& algebra_;
    std::map<const Polynomial*, Factors> factors_;
    std::map<std::tuple<const Polynomial*, const Polynomial*, Variable>, const Polynomial*> resultants_;
};

/// A connected cell around a point, built up one variable at a time, and what stays the same all over it.
class Cell {
public:
    /// The extent along one variable: a section if both bounds are the same root, and otherwise a sector.
    struct Layer {
        Variable variable = 0;
        std::optional<Root> lower;
        std::optional<Root> upper;

        [[nodiscard]] bool is_section() const { return lower && lower == upper; }
    };

    explicit Cell(Projections& projections) : projections_{projections}, point_{projections.algebra()} {}

    /// Checks that the bounds are continuous over the cell so far, do not cross, and enclose `value`.
    void extend(const Layer& layer, Number value);

    [[nodiscard]] Point& point() { return point_; }
    Chart& chart(const Polynomial* p, Variable x);
    Number& value(Root root, Variable x);
    /// Whether the cell fixes every variable of `p`, other than `x`, to one value.
    [[nodiscard]] bool is_pinned(const Polynomial& p, Variable x = 0) const;

    // Each of these throws unless it can show its claim for the whole cell. `x` is above the variables of the cell.
    void require_same_sign(const Polynomial& p) { require_invariant(projections_.normalised(p), false); }
    /// The real roots of `p` in `x` are continuous, and neither meet nor come and go.
    void require_delineable(const Polynomial* p, Variable x);
    /// Given that `p` is delineable, `q` keeps its sign along each of its roots.
    void require_no_crossing(const Polynomial* p, const Polynomial* q, Variable x);

private:
    void require_invariant(const Polynomial* p, bool keeps_order);
    void require_factor(const Polynomial* p, bool keeps_order);
    void require_vanishing(const Polynomial& p, Variable x, bool keeps_order);
    void require_off_sector(const Polynomial* p, const Layer& layer);

    Projections& projections_;
    Point point_;
    std::vector<Layer> layers_;
    std::set<Variable> pinned_;
    std::map<std::pair<const Polynomial*, Variable>, Chart> charts_;
    std::set<std::pair<const Polynomial*, bool>> invariant_;
    std::set<std::pair<const Polynomial*, Variable>> delineable_;
    std::size_t depth_ = 0;
};

} // namespace nullsat::checker
