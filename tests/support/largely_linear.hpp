#pragma once

#include <nullsat/module/constraint.hpp>

#include <array>
#include <random>

namespace nullsat::testing {

/// Large, largely linear systems in the mix of Passmore, de Moura and Jackson: 40% x - y, 50% x - y + k, 5% linear and
/// 5% quadratic. Every equation vanishes at one hidden integer point.
class LargelyLinear {
public:
    LargelyLinear(std::size_t variables, unsigned seed) : engine_{seed} {
        for (std::size_t count = 0; count < variables; ++count) {
            const std::size_t value = below(with_value_.size());
            with_value_.at(value).push_back(ring.fresh_variable().index());
            point_.push_back(value);
        }
    }

    std::size_t below(std::size_t bound) { return engine_() % bound; }

    Constraint equation() {
        for (;;) {
            if (const Polynomial p = shape(); !p.is_zero()) {
                return eq(p, value(p));
            }
        }
    }
    std::vector<Constraint> equations(std::size_t count) {
        std::vector<Constraint> system;
        while (system.size() < count) {
            system.push_back(equation());
        }
        return system;
    }
    /// 1 plus a multiple of each premise, equal to 0.
    Constraint contradiction(const std::vector<Constraint>& premises) {
        Polynomial sum = 1;
        for (const Constraint& premise : premises) {
            sum += term(1) * premise.polynomial();
        }
        return eq(sum, 0);
    }
    /// Two cubics whose heads overlap, and their S-polynomial plus 1.
    std::vector<Constraint> overlap() {
        const Polynomial shared = term(2);
        std::vector<Constraint> system;
        Polynomial crossed = 1;
        const std::array<Polynomial, 2> factors{term(1), term(1)};
        for (const std::size_t side : {0U, 1U}) {
            Polynomial tail = term(1);
            tail += value(factors.at(side) * shared - tail);
            system.push_back(eq(factors.at(side) * shared, tail));
            crossed += (side == 0 ? 1 : -1) * factors.at(1 - side) * tail;
        }
        system.push_back(eq(crossed, 0));
        return system;
    }

    Ring ring;

private:
    Polynomial term(std::size_t degree) {
        Polynomial product = static_cast<int>(below(9) + 1);
        for (; degree > 0; --degree) {
            product *= ring.at(static_cast<VariableIndex>(below(point_.size())));
        }
        return below(2) == 0 ? product : -product;
    }
    Polynomial shape() {
        const std::size_t kind = below(100);
        if (kind < 90) {
            const Variable x = ring.at(static_cast<VariableIndex>(below(point_.size())));
            const std::vector<VariableIndex>& equals = with_value_.at(point_[x.index()]);
            return x -
                   ring.at(kind < 40 ? equals[below(equals.size())] : static_cast<VariableIndex>(below(point_.size())));
        }
        Polynomial sum = term(kind < 95 ? 1 : 2);
        sum += term(kind < 95 ? 1 : 1 + below(2));
        sum += term(1);
        return kind < 95 && below(2) == 0 ? sum + term(1) : sum;
    }
    [[nodiscard]] Rational value(const Polynomial& p) const {
        Rational sum;
        for (const Term& summand : p) {
            Rational product = summand.coefficient;
            for (const Power& power : summand.monomial) {
                product *= pow(Rational{point_[power.variable]} - 10, power.exponent);
            }
            sum += product;
        }
        return sum;
    }

    std::mt19937 engine_;
    std::vector<std::size_t> point_; // Each value plus 10.
    std::array<std::vector<VariableIndex>, 21> with_value_;
};

} // namespace nullsat::testing
