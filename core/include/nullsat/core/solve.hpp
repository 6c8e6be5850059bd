#pragma once

// The solutions of polynomial equations, over the reals and over prime fields. Not part of the minimal build.

#include <nullsat/core/budget.hpp>
#include <nullsat/core/model.hpp>
#include <nullsat/core/prime_field.hpp>

#include <memory>
#include <vector>

namespace nullsat {

namespace solving {
class RealPoint;
}

struct SolveOptions {
    /// Variables to solve for, besides those that occur in the equations.
    std::vector<Variable> unknowns = {};
    /// Solving works modulo random primes, and errs with a tiny probability. This makes it prove the dimension and
    /// the counts, and that its solutions are solutions and are all there are.
    bool certify = false;
    unsigned threads = 1;
    /// Unlimited if null.
    Budget* budget = nullptr;
};

/// The size of a set of solutions over the algebraic closure.
struct SolutionSet {
    /// By ascending index.
    std::vector<Variable> unknowns;
    /// -1 if there is no solution. Above 0 there are infinitely many, and all that follows is zero or empty.
    int dimension = -1;
    std::size_t count = 0;
    std::size_t count_with_multiplicity = 0;
};

/// One solution for each complex root t of `polynomial`: unknown i is `numerators[i]` at t, over the derivative of
/// `polynomial` at t. Coefficients come constant first.
struct Parametrisation {
    /// Square-free, with coprime integers and a positive last one. It is linear or has no rational root.
    std::vector<Rational> polynomial;
    std::vector<std::vector<Rational>> numerators;
};

/// The point that a real root of a parametrisation gives. The real solutions of one call share caches, so keep them on
/// one thread. A variable that is not an unknown is a `UsageError`, and each budget may throw `BudgetExhausted`.
class RealSolution {
public:
    explicit RealSolution(std::shared_ptr<solving::RealPoint> point) : point_{std::move(point)} {}

    /// The position of its parametrisation in `Solutions::parts`.
    [[nodiscard]] std::size_t part() const;
    /// The position of its t among that polynomial's real roots, from 1 at the smallest.
    [[nodiscard]] std::size_t root_index() const;

    /// The exact sign at this point, with or without `certify`. It is much cheaper than going through `model`.
    [[nodiscard]] int sign(const Polynomial& polynomial, Budget& budget) const;
    /// Bounds on a coordinate, at most `width` apart. They are equal if the whole point is rational.
    [[nodiscard]] std::pair<Rational, Rational> enclosure(Variable unknown, const Rational& width,
                                                          Budget& budget) const;
    /// The coordinates as algebraic numbers. `Model::sign` takes a polynomial in them as `sign` does. A minimal
    /// polynomial is found when it is first asked for, and at high degrees is confirmed only modulo random primes.
    /// Throws `LimitError` where both t's polynomial and a coordinate's are too large to factor.
    [[nodiscard]] Model model(Budget& budget) const;

private:
    std::shared_ptr<solving::RealPoint> point_;
};

struct Solutions : SolutionSet {
    /// Linear. Its value at each solution is that solution's t.
    Polynomial form;
    /// By ascending degree. Each solution is in exactly one.
    std::vector<Parametrisation> parts;
    /// By part, and then by ascending t.
    std::vector<RealSolution> real;
};

struct FieldSolutions : SolutionSet {
    /// The solutions that lie in the field, ascending. Each has a value for each unknown.
    std::vector<std::vector<FieldElement>> points;
};

// These throw `UsageError` for more than one ring, `LimitError` for a finite set of more than 16384 solutions with
// multiplicity, and `BudgetExhausted`. On one thread, they spend the same steps every time.

/// Solves `equations` = 0.
Solutions solve(const std::vector<Polynomial>& equations, const SolveOptions& options = {});
FieldSolutions solve(const PrimeField& field, const std::vector<FieldPolynomial>& equations,
                     const SolveOptions& options = {});

/// The distinct roots in its field, ascending. Throws `UsageError` if `polynomial` is zero or has several variables,
/// `LimitError` if both its degree and the field's order exceed 16384, and `BudgetExhausted`.
std::vector<FieldElement> roots(const FieldPolynomial& polynomial, Budget& budget);

} // namespace nullsat
