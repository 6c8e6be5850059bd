#pragma once

#include "core/src/basis/solving/part.hpp"
#include "core/src/basis/solving/unknowns.hpp"
#include "core/src/real/algebraic.hpp"

#include <map>

namespace nullsat::solving {

/// A part, with what its real points have in common.
struct RealPart {
    Part part;
    std::size_t position;
    std::shared_ptr<const Unknowns> unknowns;
    /// How many bits evaluation has been seen to lose.
    slong lost_bits = 0;
    /// By variable, with t last: the real values that it takes at complex points of the part.
    std::map<VariableIndex, std::vector<real::Root>> values = {};
};

/// The point at one real root of a part.
class RealPoint {
public:
    /// A rational point has no use for `interval`.
    RealPoint(std::shared_ptr<RealPart> part, std::size_t index, real::Dyadic interval)
        : shared_{std::move(part)}, index_{index}, interval_{std::move(interval)} {}

    [[nodiscard]] std::size_t part() const { return shared_->position; }
    [[nodiscard]] std::size_t index() const { return index_; }
    [[nodiscard]] const Unknowns& unknowns() const { return *shared_->unknowns; }

    int sign(const schema::Element<Rational>& element, Budget& budget);
    /// At most 2 to the minus `bits` wide.
    std::pair<Rational, Rational> enclosure(VariableIndex variable, slong bits, Budget& budget);
    Model model(Budget& budget);

private:
    [[nodiscard]] Rational rational_coordinate(VariableIndex variable) const;
    void refine(slong bits, Budget& budget);
    bool evaluate(slong bits, Budget& budget);
    bool is_root_of(const Univariate& p, Budget& budget) const;
    Real coordinate(VariableIndex variable, Budget& budget);

    std::shared_ptr<RealPart> shared_;
    std::size_t index_;
    real::Dyadic interval_;
    std::vector<real::Ball> balls_; // by variable, with t last
    slong bits_ = 0;                // Each radius is below 2 to the minus this.
};

} // namespace nullsat::solving
