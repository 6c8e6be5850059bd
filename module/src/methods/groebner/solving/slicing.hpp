#pragma once

#include "module/src/methods/groebner/solving/variety.hpp"

#include <boost/random/mersenne_twister.hpp>

namespace nullsat::groebner {

/// Looks for a model on slices of the equations' solutions. An attempt gives values to variables until finitely many
/// points are left, and then tries those. The first ones also equate the variables that the constraints treat alike,
/// since a symmetric system tends to have a symmetric solution, of far lower degree than the others.
class Slicing {
public:
    /// The constraints must outlive it.
    Slicing(const Ring& ring, std::span<const Constraint> constraints);

    /// Sets every variable of the constraints, or gives up. After `BudgetExhausted` it goes on where it was.
    bool run(Model& model, Budget& budget);

private:
    /// A slice: the constraints on it, and what has become of some variables.
    struct Slice {
        std::vector<Constraint> constraints;
        std::vector<VariableIndex> unknowns;
        std::vector<std::pair<VariableIndex, Polynomial>> images;

        /// Returns false, and changes nothing, if that makes a constraint false.
        bool replace(VariableIndex variable, const Polynomial& image, Budget& budget);
    };
    struct Attempt {
        Slice slice;
        /// The variables that may still get a value, last first, and how many get one in the next cut.
        std::vector<VariableIndex> order;
        std::size_t stride;
        std::optional<Slice> cut = {};
        std::optional<Variety> variety = {};
    };

    void begin(Budget& budget);
    bool equate_alike(Slice& slice, Budget& budget) const;
    bool fix(Slice& slice, VariableIndex variable, Budget& budget);
    bool step(Model& model, Budget& budget);

    const Ring& ring_;
    std::span<const Constraint> constraints_;
    std::optional<Attempt> attempt_;
    std::uint64_t attempts_ = 0;
    std::uint64_t allowance_ = 200'000; // For one cut.
    boost::random::mt19937_64 random_;
};

} // namespace nullsat::groebner
