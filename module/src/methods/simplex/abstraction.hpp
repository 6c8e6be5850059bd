#pragma once

#include "core/src/linear/simplex.hpp"
#include "core/src/support/hash.hpp"

#include <nullsat/module/constraint.hpp>

#include <unordered_map>

namespace nullsat::linear {

/// `column ~ threshold`.
struct Atom {
    Column column;
    Rational threshold;
    Relation relation;
    /// Whether its bounds are rounded to integers.
    bool is_whole = false;
};

inline bool is_bounded(const Atom& atom, Side side) {
    return !allows(atom.relation, side == lower ? -1 : 1);
}

/// The bound that `atom` puts on one side of its column, if any.
std::optional<DeltaRational> bound_of(const Atom& atom, Side side);

/// `result = left * right`, which the simplex does not know. A square has equal factors.
struct Product {
    Column result;
    Column left;
    Column right;
};

/// The linear view of polynomial constraints: a column for each monomial and for each sum of monomials.
class Abstraction {
public:
    /// The reason of the bounds that always hold: even powers are not negative.
    static constexpr Reason axiom = std::numeric_limits<Reason>::max();

    /// Unless it `knows_integers`, it takes all variables for reals.
    Abstraction(const Ring& ring, Simplex& simplex, bool knows_integers = false)
        : ring_{ring}, simplex_{simplex}, knows_integers_{knows_integers} {}

    /// The constraint is not constant.
    Atom atom(const Constraint& constraint);
    [[nodiscard]] Polynomial polynomial(Column column) const;
    /// How many polynomials it remembers.
    [[nodiscard]] std::size_t atoms() const { return by_equation_.size(); }
    [[nodiscard]] bool is_integer(Column column) const { return simplex_.is_integer(column); }
    /// 1 for a slack.
    [[nodiscard]] const Monomial& monomial(Column column) const { return monomials_[column]; }
    /// Splits a column of degree two or more into two factors.
    Product factors(Column column);

private:
    struct SumHash {
        std::size_t operator()(const Sum& sum) const;
    };

    Column column(const Monomial& monomial);
    Column slack(Sum sum);

    const Ring& ring_;
    Simplex& simplex_;
    bool knows_integers_;
    std::vector<Monomial> monomials_;
    std::unordered_map<Monomial, Column, Hash> by_monomial_;
    std::unordered_map<Sum, Column, SumHash> by_sum_;
    std::unordered_map<Constraint, Atom, Hash> by_equation_;
    std::unordered_map<Column, Product> products_;
};

} // namespace nullsat::linear
