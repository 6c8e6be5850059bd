#pragma once

#include "core/src/linear/tableau.hpp"

#include <map>
#include <optional>
#include <unordered_map>

namespace nullsat::linear {

/// The integer solutions of linear equations, as a function of free integer parameters. Euclid's algorithm on the
/// coefficients makes the parameters: each is a column, or a whole combination of columns.
class Lattice {
public:
    struct Affine {
        std::map<Column, Rational> terms;
        Rational constant{};

        void add_multiple(const Rational& factor, const Affine& other);
        /// The greatest common divisor of the terms' coefficients.
        [[nodiscard]] Rational stride() const;
    };

    /// New parameters are numbered from `columns`.
    explicit Lattice(std::size_t columns) : first_parameter_{static_cast<Column>(columns)} {}

    [[nodiscard]] Column columns() const { return first_parameter_; }

    /// Adds `sum = value`. If that leaves no integer solution, returns a whole combination of columns to which the
    /// equations give a fractional value.
    std::optional<Sum> add(const Sum& sum, const Rational& value, Budget& budget);
    [[nodiscard]] Affine in_parameters(const Sum& sum, Budget& budget) const;
    /// Of the terms alone, divided by `divisor`.
    [[nodiscard]] Sum in_columns(const Affine& affine, const Rational& divisor = 1) const;

private:
    void solve(Column unknown, Affine image);

    Column first_parameter_;
    std::vector<Affine> meanings_; // Of the new parameters, in columns.
    std::vector<std::pair<Column, Affine>> solved_;
    std::unordered_map<Column, std::size_t> rank_; // In `solved_`. An image has only unknowns that were solved later.
};

} // namespace nullsat::linear
