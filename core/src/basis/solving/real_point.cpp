#include "core/src/basis/solving/real_point.hpp"

#include "core/src/real/instance.hpp"
#include "core/src/real/order.hpp"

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

// Says that a coordinate is its numerator over the derivative, at t.
std::shared_ptr<const real::Instance> definition_over(const Real& t, const Part& part, VariableIndex variable,
                                                      Budget& budget) {
    const auto& [numerator, divisor] = part.numerators[variable];
    Univariate denominator;
    add_multiple(denominator, divisor, derivative(part.polynomial), budget);
    const real::Multivariate zero{2};
    const real::Nested linear{-real::from_univariate(numerator, 1, zero), real::from_univariate(denominator, 1, zero)};
    return std::make_shared<const real::Instance>(real::Instance{real::flatten(linear, 0, zero), {Real{}, t}, 1, 1});
}

} // namespace

Rational RealPoint::rational_coordinate(VariableIndex variable) const {
    const auto& [numerator, divisor] = shared_->part.numerators[variable];
    return numerator->length == 0 ? Rational{}
                                  : real::to_rational(numerator->coeffs) / real::to_rational(divisor) /
                                        real::to_rational(shared_->part.polynomial->coeffs + 1);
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
bool RealPoint::is_root_of(const Univariate& p, Budget& budget) const {
    const Univariate& polynomial = shared_->part.polynomial;
    if (divide_exactly(p, polynomial, budget)) {
        return true;
    }
    const Univariate common = gcd(polynomial, p, budget);
    Integer end;
    fmpz_add_ui(end, interval_.mantissa, 1);
    return sign_at(common, interval_.mantissa, interval_.scale, budget) !=
           sign_at(common, end, interval_.scale, budget);
}

int RealPoint::sign(const schema::Element<Rational>& element, Budget& budget) {
    if (shared_->part.degree() == 1) {
        // The derivative is positive.
        const Univariate& polynomial = shared_->part.polynomial;
        const Rational t = -real::to_rational(polynomial->coeffs) / real::to_rational(polynomial->coeffs + 1);
        return value_at(substitute(element, shared_->part, budget), t, budget).sign();
    }
    for (slong bits = first_bits;; bits *= 4) {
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
        if (arb_contains_zero(sum) == 0) {
            return arb_is_positive(sum) != 0 ? 1 : -1;
        }
        if (arb_is_zero(sum) != 0 ||
            (bits == first_bits && is_root_of(substitute(element, shared_->part, budget), budget))) {
            return 0;
        }
    }
}

std::pair<Rational, Rational> RealPoint::enclosure(VariableIndex variable, slong bits, Budget& budget) {
    if (shared_->part.degree() == 1) {
        return {rational_coordinate(variable), rational_coordinate(variable)};
    }
    refine(std::max(bits + 3, first_bits), budget);
    const auto bound = [&](auto get_bound, arf_rnd_t direction) {
        Ball scaled;
        Integer mantissa;
        get_bound(arb_midref(scaled), balls_[variable], ARF_PREC_EXACT);
        arb_mul_2exp_si(scaled, scaled, bits + 2);
        arf_get_fmpz(mantissa, arb_midref(scaled), direction);
        return real::to_rational(mantissa, bits + 2);
    };
    return {bound(arb_get_lbound_arf, ARF_RND_FLOOR), bound(arb_get_ubound_arf, ARF_RND_CEIL)};
}

Real RealPoint::coordinate(VariableIndex variable, Budget& budget) {
    const Part& part = shared_->part;
    if (!shared_->values.contains(variable)) {
        const bool is_t = variable == part.numerators.size();
        std::vector<real::Root> roots =
            real::real_roots(is_t ? part.polynomial : coordinate_polynomial(part, variable, budget), budget);
        shared_->values.emplace(variable, std::move(roots));
    }
    std::vector<real::Root> candidates = shared_->values.at(variable);
    for (slong bits = first_bits / 2;; bits *= 2) {
        const std::pair<Real, Real> bounds = enclosure(variable, bits, budget);
        std::erase_if(candidates, [&](const real::Root& root) {
            return real::compare(root.value, bounds.first, budget) < 0 ||
                   real::compare(root.value, bounds.second, budget) > 0;
        });
        if (candidates.empty()) {
            throw Error{"a coordinate's polynomial was lifted from unlucky primes"};
        }
        if (candidates.size() == 1) {
            return candidates.front().value;
        }
    }
}

Model RealPoint::model(Budget& budget) {
    const Part& part = shared_->part;
    std::optional<Real> t;
    try {
        t = part.degree() > 1 ? std::optional{coordinate(unknowns().size(), budget)} : std::nullopt;
    } catch (const LimitError&) {
        t.reset(); // The coordinates may have much lower degrees, and then do without it.
    }
    Model model;
    for (VariableIndex variable = unknowns().size(); variable-- > 0;) {
        const bool is_t = t && part.is_parameter(variable, budget);
        Real value = part.degree() == 1 ? rational_coordinate(variable) : is_t ? *t : coordinate(variable, budget);
        if (const real::Algebraic* number = real::Algebraic::of(value); number != nullptr && t && !is_t) {
            value = number->defined_by(definition_over(*t, part, variable, budget));
        }
        model.set(unknowns().variables()[variable], std::move(value));
    }
    return model;
}

} // namespace nullsat::solving
