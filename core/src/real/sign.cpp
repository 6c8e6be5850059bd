#include "core/src/real/tower.hpp"

namespace nullsat::real {
namespace {

Ball enclose(const Real& value, slong precision, Budget& budget) {
    Ball ball;
    if (const Algebraic* number = Algebraic::of(value)) {
        number->refine_to(precision, budget);
        arb_set_round_fmpz(ball, number->interval().mantissa, precision + 8);
        arb_add_error_2exp_si(ball, 0);
        arb_mul_2exp_si(ball, ball, -number->interval().scale);
    } else {
        const Fraction fraction{value.rational()};
        arb_fmpz_div_fmpz(ball, fraction.numerator, fraction.denominator, precision + 8);
    }
    return ball;
}

Ball enclose(const Multivariate& p, std::span<const Real> coordinates, slong precision, Budget& budget) {
    const double product = 2 + product_steps(limbs(precision), limbs(precision));
    const std::vector<slong> degrees = p.degrees();
    // By slot, the coordinate's powers from the first on.
    std::vector<std::vector<Ball>> powers(degrees.size());
    for (std::size_t slot = 0; slot < degrees.size(); ++slot) {
        require_dense_degree(degrees[slot]);
        for (slong exponent = 1; exponent <= degrees[slot]; ++exponent) {
            reserve(budget, product);
            Ball& power = powers[slot].emplace_back(exponent == 1 ? enclose(coordinates[slot], precision, budget)
                                                                  : powers[slot].back());
            if (exponent > 1) {
                arb_mul(power, power, powers[slot].front(), precision + 8);
            }
        }
    }
    Ball sum;
    Ball term;
    p.for_each_term([&](const fmpz* coefficient, std::span<ulong> exponents) {
        arb_set_round_fmpz(term, coefficient, precision + 8);
        for (std::size_t slot = 0; slot < exponents.size(); ++slot) {
            if (exponents[slot] != 0) {
                reserve(budget, product);
                arb_mul(term, term, powers[slot][exponents[slot] - 1], precision + 8);
            }
        }
        arb_add(sum, sum, term, precision + 8);
    });
    return sum;
}

/// At least the absolute logarithmic height, in bits. Landau's inequality bounds the Mahler measure.
double height(const Real& value) {
    const Algebraic* number = Algebraic::of(value);
    if (number == nullptr) {
        return static_cast<double>(value.rational().bits());
    }
    const auto degree = static_cast<double>(number->degree());
    return (std::abs(static_cast<double>(fmpz_poly_max_bits(number->minimal()))) + std::log2(degree + 1)) / degree;
}

/// Liouville's inequality: a value of `p` that is not zero is at least 2 to the minus this.
double separation_bits(const Multivariate& p, std::span<const Real> coordinates) {
    double bits = std::abs(static_cast<double>(fmpz_mpoly_max_bits(p))) + std::log2(static_cast<double>(p.size()));
    const std::vector<slong> degrees = p.degrees();
    for (std::size_t slot = 0; slot < degrees.size(); ++slot) {
        bits += static_cast<double>(degrees[slot]) * height(coordinates[slot]);
    }
    return Tower{p, coordinates, 0}.degree() * (bits + 1);
}

} // namespace

int sign(const Multivariate& p, std::span<const Real> coordinates, Budget& budget) {
    constexpr slong first_precision = 52;
    constexpr double unreachable_bits = 1e15;
    Ball value = enclose(p, coordinates, first_precision, budget);
    if (arb_contains_zero(value) != 0) {
        Multivariate reduced = p;
        for (std::size_t slot = 0; slot < coordinates.size(); ++slot) {
            if (const Algebraic* number = Algebraic::of(coordinates[slot])) {
                reduced = reduce(std::move(reduced), slot, *number, budget);
            }
        }
        if (reduced.is_zero()) {
            return 0;
        }
        const double bits = std::min(separation_bits(p, coordinates), unreachable_bits);
        Ball size;
        for (slong precision = 3 * first_precision; arb_contains_zero(value) != 0; precision *= 2) {
            arb_get_mag(arb_radref(size), value);
            if (mag_cmp_2exp_si(arb_radref(size), -static_cast<slong>(bits) - 1) < 0) {
                return 0;
            }
            value = enclose(p, coordinates, precision, budget);
        }
    }
    return arb_is_positive(value) != 0 ? 1 : -1;
}

} // namespace nullsat::real
