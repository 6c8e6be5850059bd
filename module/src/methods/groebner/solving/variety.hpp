#pragma once

#include <nullsat/core/solve.hpp>
#include <nullsat/module/constraint.hpp>

namespace nullsat::groebner {

/// The points at which some equations hold and one polynomial does not vanish. They are kept in a ring of their own.
class Variety {
public:
    /// `unknowns` ascend, and hold every variable of the polynomials.
    Variety(std::vector<VariableIndex> unknowns, std::vector<Polynomial> equations, Polynomial nonzero = 1);

    [[nodiscard]] const std::vector<VariableIndex>& unknowns() const { return unknowns_; }
    [[nodiscard]] bool is_same(const Variety& other) const {
        return unknowns_ == other.unknowns_ && equations_ == other.equations_ && nonzero_ == other.nonzero_;
    }
    /// Whether all variables of the constraint are unknowns.
    [[nodiscard]] bool decides(const Constraint& constraint) const;

    /// Found once. Their unknowns stand for these in turn, and one more for the inverse of a `nonzero` that varies.
    const Solutions& solutions(Budget& budget);
    /// Proves that the solutions are all there are.
    void certify(Budget& budget);

    /// What some constraints make of finitely many solutions.
    struct Sifting {
        /// The real solutions that satisfy each constraint that they decide, by ascending degree.
        std::vector<const RealSolution*> survivors;
        /// The positions of a few constraints that exclude all others.
        std::vector<std::size_t> objections;
    };
    Sifting sift(std::span<const Constraint> constraints, Budget& budget);
    /// Sets the unknowns to the first survivor that is whole where it must be, and returns whether there is one.
    bool choose(const Sifting& sifting, const Ring& ring, Model& model, Budget& budget) const;

private:
    [[nodiscard]] Polynomial inside(const Polynomial& p) const;
    void solve(bool certifies, Budget& budget);

    std::vector<VariableIndex> unknowns_;
    std::vector<Polynomial> equations_;
    Polynomial nonzero_;
    std::unique_ptr<Ring> ring_ = std::make_unique<Ring>();
    std::optional<Solutions> solutions_;
    bool is_certified_ = false;
};

} // namespace nullsat::groebner
