#pragma once

#include "module/src/methods/virtual_substitution/simplifier.hpp"

namespace nullsat::substitution {

/// The atoms of a conjunction, and what they say about the signs of other polynomials.
class Knowledge {
public:
    /// Adds an atom, or narrows the one on the same polynomial. On a contradiction, returns its sources.
    std::optional<Positions> learn(const Constraint& atom, const Positions& sources);
    /// The truth of `formula`, if it is plain. `sources` then gains what that rests on.
    std::optional<bool> judge(const Formula& formula, Positions& sources, Budget& budget) const;
    /// The atoms but for those that the signs of variables imply, or the sources of a contradiction with those signs.
    std::variant<Conjunction, Positions> atoms(Budget& budget) &&;

private:
    struct Known {
        Signs signs = any_sign;
        Positions sources;
    };

    /// The sign rule: a sum has a sign if all its terms agree.
    Known by_terms(const Polynomial& p, Budget& budget) const;

    Conjunction atoms_;
    std::unordered_map<Constraint, std::size_t, ConstraintHash> position_by_equation_;
    std::unordered_map<VariableIndex, Known> variables_;
};

} // namespace nullsat::substitution
