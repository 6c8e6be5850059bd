#include "core/src/basis/solving/real_point.hpp"

namespace nullsat::solving {
namespace {

using real::Ball;

constexpr slong first_bits = 64;

// At `mantissa` over 2 to the `scale`, which is not a root.
int sign_at(const Univariate& p, const fmpz* mantissa, slong scale, Budget& budget) {
    Ball point;
    arb_set_fmpz(point, mantissa);
    arb_mul_2exp_si(point, point, -scale);
    Ball value;
    for (slong precision = scale + first_bits; arb_contains_zero(value) != 0; precision *= 2) {
        arb_zero(value);
        for (slong i = p->length; i-- > 0;) {
            real::reserve(budget, 2 + real::product_steps(real::limbs(precision), real::limbs(scale)));
            arb_mul(value, value, point, precision);
            arb_add_fmpz(value, value, p->coeffs + i, precision);
        }
    }
    return arb_is_positive(value) != 0 ? 1 : -1;
}

} // namespace

Rational RealPoint::rational_value(const schema::Element<Rational>& element, Budget& budget) const {
    const Rational t = real::linear_root(shared_->part.polynomial);
    Univariate denominator;
    const Univariate numerator = substitute(element, shared_->part, budget, &denominator);
    return numerator->length == 0 ? Rational{} : value_at(numerator, t, budget) / value_at(denominator, t, budget);
}

// Returns whether all radii are small enough.
bool RealPoint::evaluate(slong bits, Budget& budget) {
    const Part& part = shared_->part;
    const slong precision = bits + shared_->lost_bits + 32;
    real::narrow(interval_, part.polynomial, index_, precision, budget);
    Ball t;
    arb_set_fmpz(t, interval_.mantissa);
    arb_add_error_2exp_si(t, 0);
    arb_mul_2exp_si(t, t, -interval_.scale);

    const double steps =
        static_cast<double>(part.degree()) * (1 + real::product_steps(real::limbs(precision), real::limbs(precision)));
    real::reserve(budget, 2 * steps);
    static_assert(sizeof(Ball) == sizeof(arb_struct));
    std::vector<Ball> powers(part.degree());
    arb_one(powers.front());
    for (std::size_t i = 1; i < powers.size(); ++i) {
        arb_mul(powers[i], powers[i - 1], t, precision);
    }
    const auto value_of = [&](const Univariate& p) {
        real::reserve(budget, steps);
        Ball value;
        arb_dot_fmpz(value, nullptr, 0, powers.front(), 1, p->coeffs, 1, p->length, precision);
        return value;
    };
    const Ball slope = value_of(derivative(part.polynomial));
    std::vector<Ball> balls;
    for (const auto& [numerator, divisor] : part.numerators) {
        Ball& ball = balls.emplace_back(value_of(numerator));
        arb_div(ball, ball, slope, precision);
        arb_div_fmpz(ball, ball, divisor, precision);
        if (mag_cmp_2exp_si(arb_radref(ball), -bits) >= 0) {
            return false;
        }
    }
    balls.push_back(std::move(t));
    balls_ = std::move(balls);
    bits_ = bits;
    return true;
}

void RealPoint::refine(slong bits, Budget& budget) {
    while (bits_ < bits && !evaluate(bits, budget)) {
        shared_->lost_bits += shared_->lost_bits / 2 + first_bits;
    }
}

// The interval holds one root of the part's polynomial, so it holds at most that root of a factor.
bool RealPoint::is_root_of_factor(const Univariate& factor, Budget& budget) const {
    Integer end;
    fmpz_add_ui(end, interval_.mantissa, 1);
    return sign_at(factor, interval_.mantissa, interval_.scale, budget) !=
           sign_at(factor, end, interval_.scale, budget);
}

bool RealPoint::is_root_of(const Univariate& p, Budget& budget) const {
    const Univariate& polynomial = shared_->part.polynomial;
    return divide_exactly(p, polynomial, budget) || is_root_of_factor(gcd(polynomial, p, budget), budget);
}

Ball RealPoint::enclose(const schema::Element<Rational>& element, slong bits, Budget& budget) {
    refine(bits, budget);
    Ball sum;
    Ball product;
    Ball power;
    for (const Term& term : element) {
        real::reserve(budget, static_cast<double>(2 + 2 * term.monomial.size()) *
                                  (2 + real::product_steps(real::limbs(bits), real::limbs(bits))));
        const real::Fraction coefficient{term.coefficient};
        arb_fmpz_div_fmpz(product, coefficient.numerator, coefficient.denominator, bits);
        for (const Power factor : term.monomial) {
            arb_pow_ui(power, balls_[factor.variable], factor.exponent, bits);
            arb_mul(product, product, power, bits);
        }
        arb_add(sum, sum, product, bits);
    }
    return sum;
}

int RealPoint::sign(const schema::Element<Rational>& element, Budget& budget) {
    if (is_rational()) {
        return rational_value(element, budget).sign();
    }
    for (slong bits = first_bits;; bits *= 4) {
        const Ball value = enclose(element, bits, budget);
        if (arb_contains_zero(value) == 0) {
            return arb_is_positive(value) != 0 ? 1 : -1;
        }
        if (arb_is_zero(value) != 0 ||
            (bits == first_bits && is_root_of(substitute(element, shared_->part, budget), budget))) {
            return 0;
        }
    }
}

std::pair<Rational, Rational> RealPoint::enclosure(const schema::Element<Rational>& element, slong bits,
                                                   Budget& budget) {
    if (is_rational()) {
        const Rational value = rational_value(element, budget);
        return {value, value};
    }
    slong precision = std::max(bits + 16, first_bits);
    Ball value = enclose(element, precision, budget);
    while (mag_cmp_2exp_si(arb_radref(value), -bits - 3) >= 0) {
        value = enclose(element, precision *= 2, budget);
    }
    const auto bound = [&](auto get_bound, arf_rnd_t direction) {
        Ball scaled;
        Integer mantissa;
        get_bound(arb_midref(scaled), value, ARF_PREC_EXACT);
        arb_mul_2exp_si(scaled, scaled, bits + 2);
        arf_get_fmpz(mantissa, arb_midref(scaled), direction);
        return real::to_rational(mantissa, bits + 2);
    };
    return {bound(arb_get_lbound_arf, ARF_RND_FLOOR), bound(arb_get_ubound_arf, ARF_RND_CEIL)};
}

const Univariate* RealPoint::minimal_polynomial(Budget& budget) {
    if (!shared_->factors) {
        try {
            shared_->factors = real::irreducible_factors(shared_->part.polynomial, budget);
        } catch (const LimitError&) {
            shared_->factors.emplace(); // The coordinates may have much lower degrees, and then do without it.
        }
    }
    for (const real::UnivariateFactor& factor : *shared_->factors) {
        if (shared_->factors->size() == 1 || is_root_of_factor(factor.base, budget)) {
            return &factor.base;
        }
    }
    return nullptr;
}

Remainder RealPoint::remainder(const schema::Element<Rational>& element, Budget& budget) {
    const Univariate* minimal = minimal_polynomial(budget);
    Remainder result{{}, {}, minimal != nullptr ? *minimal : shared_->part.polynomial};
    result.numerator = substitute(element, shared_->part, budget, &result.denominator);
    return result;
}

} // namespace nullsat::solving
