#pragma once

#include "module/src/methods/squares/system.hpp"

namespace nullsat::squares {

/// It maps each variable of a system.
using Permutation = std::map<VariableIndex, VariableIndex>;

/// The elements of a group, but for the identity.
using Group = std::vector<Permutation>;

Polynomial permuted(const Polynomial& p, const Permutation& permutation);
Name permuted(Name step, const Permutation& permutation, Steps& steps, Budget& budget);
/// `p` with each monomial replaced by the greatest of its orbit.
Polynomial folded(const Polynomial& p, const Group& group, Budget& budget);

/// The permutations of the variables that map the facts onto themselves, as a chain of stabilisers.
class Symmetry {
public:
    Symmetry(const System& system, Budget& budget);

    [[nodiscard]] bool is_trivial() const { return levels_.empty(); }
    [[nodiscard]] Group small_subgroup(Budget& budget) const;
    /// Supposes, without loss of generality, that each base is the least of its orbit.
    void order(System& system) const;

private:
    /// For each other variable that `base` can go to while the earlier bases stay, a symmetry that takes it there.
    struct Level {
        VariableIndex base;
        std::vector<Permutation> moves;
    };

    std::vector<Level> levels_;
};

} // namespace nullsat::squares
