#pragma once

#include "core/src/polynomial/domain.hpp"

#include <nullsat/module/constraint.hpp>

#include <cstdlib>
#include <random>

namespace nullsat::testing {

/// NULLSAT_FIELD_ROUNDS multiplies the number of seeds.
inline std::uint64_t seeds(std::uint64_t usual) {
    const char* rounds = std::getenv("NULLSAT_FIELD_ROUNDS");
    return usual * (rounds != nullptr ? std::stoull(rounds) : 1);
}

/// Seeded constraints over one field, in the shapes that circuits and random systems have.
class RandomField {
public:
    RandomField(Ring& ring, const Rational& order, std::size_t size, std::uint64_t seed)
        : field_{ring.field(order)}, random_{seed} {
        while (variables.size() < size) {
            variables.push_back(ring.field_variable("x" + std::to_string(ring.size()), order));
        }
    }

    std::uint64_t below(std::uint64_t bound) { return random_() % bound; }
    Polynomial variable() { return variables[below(variables.size())]; }
    Polynomial number() { return below(3) == 0 ? Rational{random_()} : Rational{below(5)} - 2; }

    Polynomial linear(std::uint64_t most_terms) {
        Polynomial sum = below(2) == 0 ? number() : 0;
        for (std::uint64_t terms = 1 + below(most_terms); terms > 0; --terms) {
            sum += (below(2) == 0 ? number() : 1) * variable();
        }
        return sum;
    }

    Polynomial polynomial() {
        const Polynomial x = variable();
        const Polynomial old = history_.empty() ? linear(3) : history_[below(history_.size())];
        switch (below(10)) {
        case 0:
            return x * x - x;
        case 1:
            return linear(2);
        case 2:
            return history_.emplace_back(linear(5));
        case 3:
            return history_.emplace_back(linear(2) * linear(2)) - x;
        case 4:
            return old - x;
        case 5:
            return old * (x - number());
        case 6:
            return old * variable() + x - 1;
        case 7:
            return (x - number()) * (x - number()) * linear(1);
        case 8:
            return pow(x, static_cast<Exponent>(2 + below(6))) + linear(1);
        default:
            return number() * x * variable() * variable() + number() * variable() * variable() + linear(1);
        }
    }

    Constraint constraint() { return {polynomial(), below(4) == 0 ? Relation::ne : Relation::eq, field_}; }

    /// A sum of all variables with small weights, times any number.
    Constraint weighted_sum() {
        Polynomial sum = Rational{below(9)} - 4;
        for (const Variable x : variables) {
            sum += pow(Rational{2}, static_cast<Exponent>(below(4))) * (below(2) == 0 ? 1 : -1) * Polynomial{x};
        }
        return {sum * number(), Relation::eq, field_};
    }

    std::vector<Variable> variables;

private:
    const PrimeField& field_;
    std::mt19937_64 random_;
    std::vector<Polynomial> history_;
};

/// Tries each of the first `values` numbers for each variable, in machine arithmetic: the order must be below 2^31.
class BruteForce {
public:
    BruteForce(std::span<const Constraint> constraints, std::size_t variables, std::int64_t order, std::int64_t values)
        : order_{order}, values_{values}, point_(variables), rows_by_depth_(variables + 1) {
        for (const Constraint& constraint : constraints) {
            const std::vector<VariableIndex> own = constraint.polynomial().variables();
            Row& row = rows_by_depth_[own.empty() ? 0 : own.back() + 1].emplace_back(Row{constraint.relation()});
            for (const Term& term : constraint.polynomial()) {
                row.terms.emplace_back(static_cast<std::int64_t>(term.coefficient.to_double()),
                                       std::vector<Power>{term.monomial.begin(), term.monomial.end()});
            }
        }
    }

    bool is_satisfiable(std::size_t depth = 0) {
        for (const Row& row : rows_by_depth_[depth]) {
            if (!holds(row)) {
                return false;
            }
        }
        for (std::int64_t value = 0; depth < point_.size() && value < values_; ++value) {
            point_[depth] = value;
            if (is_satisfiable(depth + 1)) {
                return true;
            }
        }
        return depth == point_.size();
    }

private:
    struct Row {
        Relation relation;
        std::vector<std::pair<std::int64_t, std::vector<Power>>> terms{};
    };

    [[nodiscard]] bool holds(const Row& row) const {
        std::int64_t sum = 0;
        for (const auto& [coefficient, powers] : row.terms) {
            std::int64_t product = coefficient;
            for (const Power& power : powers) {
                for (Exponent i = 0; i < power.exponent; ++i) {
                    product = product * point_[power.variable] % order_;
                }
            }
            sum = (sum + product) % order_;
        }
        return (sum == 0) == (row.relation == Relation::eq);
    }

    std::int64_t order_;
    std::int64_t values_;
    std::vector<std::int64_t> point_;
    std::vector<std::vector<Row>> rows_by_depth_;
};

} // namespace nullsat::testing
