#pragma once

#include "solver/src/checker/polynomial.hpp"

namespace nullsat::checker {

/// A real algebraic number: `low`, if that equals `high`, and otherwise the only root between them of a polynomial
/// whose coefficients are taken at a point. That root is simple, and neither end is a root.
struct Number {
    mpq_class low;
    mpq_class high;
    Coefficients polynomial{};

    [[nodiscard]] bool is_rational() const { return low == high; }
};

/// How a polynomial's sign runs along a variable.
struct Chart {
    /// Distinct and ascending.
    std::vector<Number> roots;
    /// The sign below each root, and then above the last. It is zero only if the polynomial vanishes everywhere.
    std::vector<int> signs;
};

/// A point with exact coordinates, each of which may be a root over those before it.
class Point {
public:
    explicit Point(const Algebra& algebra) : algebra_{algebra} {}

    /// The variable must be new.
    void extend(Variable x, Number value);

    // Every variable of the arguments must have a coordinate.
    int sign(const Polynomial& p);
    /// Without the last coefficients that vanish here.
    Coefficients trimmed(Coefficients p);
    Chart chart(const Coefficients& p);
    /// The sign of a − b.
    int compare(Number& a, Number& b);
    Number& operator[](Variable x);

private:
    struct Range {
        mpq_class low;
        mpq_class high;
    };

    Polynomial specialised(const Polynomial& p);
    Range enclose(const Polynomial& p);
    void halve(Number& number);
    int sign_at(const Coefficients& p, const mpq_class& place);
    bool is_root(const Coefficients& p, Number& number);
    Coefficients simplified(const Coefficients& p);
    std::vector<Coefficients> remainders(Coefficients a, Coefficients b);
    mpq_class root_bound(const Coefficients& p);
    void isolate(const std::vector<Coefficients>& sturm, const mpq_class& low, const mpq_class& high, int at_low,
                 int at_high, std::vector<Number>& roots);
    int sign_changes(const std::vector<Coefficients>& sturm, const mpq_class& place);

    const Algebra& algebra_;
    std::map<Variable, Number> coordinates_;
    std::vector<Variable> order_;
};

} // namespace nullsat::checker
