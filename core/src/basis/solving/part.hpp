#pragma once

#include "core/src/basis/solving/integer_polynomials.hpp"

namespace nullsat::solving {

/// A rational univariate representation (Rouillier): a point for each root t of a square-free polynomial, whose
/// coordinates are `numerators` at t, over the derivative at t.
struct Part {
    /// Primitive, with a positive leading coefficient.
    Univariate polynomial;
    /// Of lower degree.
    std::vector<Scaled> numerators;

    [[nodiscard]] std::size_t degree() const { return static_cast<std::size_t>(polynomial->length - 1); }
    /// Whether this coordinate is t itself.
    [[nodiscard]] bool is_parameter(VariableIndex variable, Budget& budget) const;
};

/// The same points: each rational one in a part of its own, and the others in one.
std::vector<Part> split_off_rational_points(Part part, Budget& budget);

/// A polynomial in t that vanishes at just those points of the part at which `element` does. The variable after the
/// last coordinate stands for t. If asked, it also gives the `denominator` over which that is the element's value.
Univariate substitute(const schema::Element<Rational>& element, const Part& part, Budget& budget,
                      Univariate* denominator = nullptr);

} // namespace nullsat::solving
