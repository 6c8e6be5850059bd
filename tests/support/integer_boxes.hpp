#pragma once

#include <nullsat/module/constraint.hpp>

#include <algorithm>
#include <random>

namespace nullsat::testing {

/// Seeded constraints on three integers in a box that is small enough to try each point.
class IntegerBox {
public:
    static constexpr int radius = 4;

    explicit IntegerBox(unsigned seed) : engine_{seed} {
        for (const char* name : {"i", "j", "k"}) {
            const Variable x = variables.emplace_back(ring.integer_variable(name));
            walls.insert(walls.end(), {ge(x, -radius), le(x, radius)});
        }
    }

    int between(int low, int high) { return low + static_cast<int>(engine_() % static_cast<unsigned>(high - low + 1)); }

    Constraint constraint(int degree) {
        Polynomial p = between(-9, 9);
        for (int terms = between(1, 3); terms > 0; --terms) {
            Polynomial term = between(-7, 7);
            for (int factors = between(1, degree); factors > 0; --factors) {
                term *= variables.at(engine_() % variables.size());
            }
            p += term;
        }
        return {p, between(0, 3) == 0 ? Relation::eq : static_cast<Relation>(between(1, 6))};
    }

    /// Whether the test holds at some point of the box.
    template <class Test> bool anywhere(Test test) const {
        constexpr int side = 2 * radius + 1;
        for (int point = 0; point < side * side * side; ++point) {
            Model model;
            int rest = point;
            for (const Variable x : variables) {
                model.set(x, Rational{std::exchange(rest, rest / side) % side - radius});
            }
            if (test(model)) {
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] bool is_solvable(const std::vector<Constraint>& facts) const {
        return anywhere([&](const Model& model) { return all_hold(facts, model); });
    }

    [[nodiscard]] bool is_solution(const std::vector<Constraint>& facts, const Model& model) const {
        return all_hold(facts, model) && std::ranges::all_of(variables, [&](Variable x) {
                   return model[x].is_rational() && model[x].rational().is_integer();
               });
    }

    Ring ring;
    std::vector<Variable> variables;
    std::vector<Constraint> walls;

private:
    static bool all_hold(const std::vector<Constraint>& facts, const Model& model) {
        return std::ranges::all_of(facts, [&](const Constraint& fact) { return fact.holds(model); });
    }

    std::mt19937 engine_;
};

} // namespace nullsat::testing
