#pragma once

#include "module/src/methods/virtual_substitution/formula.hpp"

#include <nullsat/core/budget.hpp>

#include <boost/container/small_vector.hpp>

#include <unordered_map>
#include <variant>

namespace nullsat::substitution {

/// Ascending positions of conditions in one conjunction.
using Positions = boost::container::small_vector<std::uint32_t, 4>;
void unite(Positions& into, const Positions& other);

/// A formula, and the conditions of the conjunction above from which it was made.
struct Condition {
    Formula formula;
    Positions sources;
};

/// Atoms over distinct irreducible polynomials, and disjunctions that those do not plainly decide.
using Conjunction = std::vector<Condition>;

struct ConstraintHash {
    std::size_t operator()(const Constraint& constraint) const { return constraint.hash(); }
};

/// Flattens, factors, merges atoms and applies sign rules. It remembers factorisations between calls.
class Simplifier {
public:
    /// An equivalent conjunction, or the sources of a contradiction.
    std::variant<Conjunction, Positions> simplify(std::vector<Condition> conditions, Budget& budget);

private:
    /// One irreducible factor, and a polynomial with the signs of the product of the others.
    struct Split {
        Constraint factor;
        bool even; ///< The factor's multiplicity.
        Constraint rest;
    };

    /// `atom` in terms of its factors, unless it is irreducible.
    std::optional<Formula> split(const Constraint& atom, Budget& budget);
    std::optional<Split> factor(const Constraint& equation, Budget& budget);

    /// By equation; nothing for an irreducible one.
    std::unordered_map<Constraint, std::optional<Split>, ConstraintHash> splits_;
};

} // namespace nullsat::substitution
