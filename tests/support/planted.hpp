#pragma once

#include <nullsat/module.hpp>

#include <random>

namespace nullsat::testing {

/// Draws small random constraints, either freely or so that they hold at a hidden point.
class Planted {
public:
    Planted(Ring& ring, std::size_t count, std::uint64_t seed) : random_{seed} {
        for (std::size_t index = 0; index < count; ++index) {
            variables_.push_back(ring.variable("v" + std::to_string(index)));
            point_.set(variables_.back(), Rational{between(-3, 3), between(1, 2)});
        }
    }

    int between(int low, int high) { return low + static_cast<int>(random_() % static_cast<unsigned>(high - low + 1)); }
    template <class List> std::size_t position_in(const List& list) { return random_() % list.size(); }

    Polynomial polynomial(int degree) {
        Polynomial sum = between(-3, 3);
        for (int terms = between(1, 3); terms > 0; --terms) {
            Polynomial term = between(-3, 3);
            for (int factors = between(1, degree); factors > 0; --factors) {
                term *= variables_[position_in(variables_)];
            }
            sum += term;
        }
        return sum;
    }

    Constraint any(int degree) {
        const auto relation = static_cast<Relation>(between(1, 6));
        return {polynomial(degree), relation};
    }

    Constraint satisfied(int degree) {
        Constraint drawn = any(degree);
        if (drawn.holds(point_)) {
            return drawn;
        }
        const Polynomial vanishing = drawn.polynomial() - point_.value(drawn.polynomial()).rational();
        return allows(drawn.relation(), 0) ? Constraint{vanishing, drawn.relation()} : !drawn;
    }

    [[nodiscard]] const Model& point() const { return point_; }
    [[nodiscard]] const std::vector<Variable>& variables() const { return variables_; }

private:
    std::mt19937_64 random_;
    std::vector<Variable> variables_;
    Model point_;
};

} // namespace nullsat::testing
