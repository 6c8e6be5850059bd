#pragma once

#include <nullsat/core/polynomial.hpp>

#include <random>
#include <string>
#include <vector>

namespace nullsat::testing {

/// Seeded small polynomials, in the mix that solvers send: many differences, some linear rows, some products.
class RandomSystems {
public:
    RandomSystems(unsigned seed, unsigned variables, Order order = Order::grevlex) : ring{order}, engine_{seed} {
        for (unsigned index = 0; index < variables; ++index) {
            ring.variable("x" + std::to_string(index));
            point.emplace_back(between(-2, 2));
        }
    }

    std::size_t below(std::size_t bound) { return engine_() % bound; }
    int between(int low, int high) { return low + static_cast<int>(below(static_cast<std::size_t>(high - low) + 1)); }
    Polynomial variable() { return ring.at(static_cast<VariableIndex>(below(point.size()))); }
    Polynomial coefficient() { return between(1, 3) * (below(2) == 0 ? 1 : -1); }

    Polynomial polynomial() {
        const std::size_t shape = below(10);
        Polynomial p = between(-2, 2);
        if (shape < 3) {
            p += variable();
            return p -= variable();
        }
        for (int terms = shape < 5 ? 3 : 2; terms > 0; --terms) {
            Polynomial term = coefficient();
            for (int degree = shape < 5 ? 1 : between(1, shape < 9 ? 2 : 3); degree > 0; --degree) {
                term *= variable();
            }
            p += term;
        }
        return p;
    }
    /// One that vanishes at `point`.
    Polynomial planted() {
        const Polynomial p = polynomial();
        return p - value(p);
    }
    [[nodiscard]] Rational value(const Polynomial& p) const {
        Rational sum;
        for (const Term& term : p) {
            Rational product = term.coefficient;
            for (const Power& power : term.monomial) {
                product *= pow(point.at(power.variable), power.exponent);
            }
            sum += product;
        }
        return sum;
    }

    Ring ring;
    std::vector<Rational> point;

private:
    std::mt19937 engine_;
};

} // namespace nullsat::testing
