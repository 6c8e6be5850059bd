#pragma once

#include "core/src/basis/solving/part.hpp"
#include "core/src/basis/solving/remainder.hpp"
#include "core/src/basis/solving/unknowns.hpp"
#include "core/src/real/algebraic.hpp"

#include <map>

namespace nullsat::solving {

/// A part, with what its real points have in common.
struct RealPart {
    Part part;
    std::size_t position;
    std::shared_ptr<const Unknowns> unknowns;
    std::shared_ptr<const Ring> ring;
    /// How many bits evaluation has been seen to lose.
    slong lost_bits = 0;
    /// The irreducible factors of the part's polynomial, once sought; none if it is too large to factor.
    std::optional<std::vector<real::UnivariateFactor>> factors = {};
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

    /// With a variable for each unknown. A value may outlive the ring of the equations.
    [[nodiscard]] const Ring& ring() const { return *shared_->ring; }

    int sign(const schema::Element<Rational>& element, Budget& budget);
    /// Bounds on the value of `element`, at most 2 to the minus `bits` apart.
    std::pair<Rational, Rational> enclosure(const schema::Element<Rational>& element, slong bits, Budget& budget);
    [[nodiscard]] bool is_rational() const { return shared_->part.degree() == 1; }
    /// The minimal polynomial of t; null if that is out of reach.
    const Univariate* minimal_polynomial(Budget& budget);
    /// The value of `element` as a function of t, modulo the minimal polynomial or else the part's.
    Remainder remainder(const schema::Element<Rational>& element, Budget& budget);

    /// t as a root of its minimal polynomial, once that has been needed.
    std::optional<Real> parameter;

private:
    Rational rational_value(const schema::Element<Rational>& element, Budget& budget) const;
    real::Ball enclose(const schema::Element<Rational>& element, slong bits, Budget& budget);
    void refine(slong bits, Budget& budget);
    bool evaluate(slong bits, Budget& budget);
    bool is_root_of_factor(const Univariate& factor, Budget& budget) const;
    bool is_root_of(const Univariate& p, Budget& budget) const;

    std::shared_ptr<RealPart> shared_;
    std::size_t index_;
    real::Dyadic interval_;
    std::vector<real::Ball> balls_; // by variable, with t last
    slong bits_ = 0;                // Each radius is below 2 to the minus this.
};

} // namespace nullsat::solving
