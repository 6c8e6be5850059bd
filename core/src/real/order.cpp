#include "core/src/real/order.hpp"

#include "core/src/real/algebraic.hpp"

namespace nullsat::real {
namespace {

/// The floor of `value` times 2 to the `scale`, which must not be negative. With `strictly`, the integer below it.
Integer scaled_floor(const Real& value, slong scale, bool strictly, Budget& budget) {
    Integer result;
    if (const Algebraic* number = Algebraic::of(as_root(value, budget))) {
        while (number->interval().scale < scale) {
            number->refine_further(budget);
        }
        fmpz_fdiv_q_2exp(result, number->interval().mantissa, static_cast<ulong>(number->interval().scale - scale));
        return result;
    }
    const auto size = static_cast<double>(value.rational().words());
    reserve(budget, 3 + product_steps(size, size + limbs(scale)));
    const Fraction fraction{value.rational()};
    fmpz_mul_2exp(result, fraction.numerator, static_cast<ulong>(scale));
    fmpz_sub_ui(result, result, strictly ? 1 : 0);
    fmpz_fdiv_q(result, result, fraction.denominator);
    return result;
}

/// The integer above `below` and at most `last` that ends in the most zero bits.
Integer roundest_between(const Integer& below, Integer last) {
    Integer differing;
    fmpz_xor(differing, below, last);
    const ulong zeros = fmpz_bits(differing) - 1;
    fmpz_fdiv_q_2exp(last, last, zeros);
    fmpz_mul_2exp(last, last, zeros);
    return last;
}

} // namespace

int compare(const Real& a, const Real& b, Budget& budget) {
    const Algebraic* x = Algebraic::of(as_root(a, budget));
    const Algebraic* y = Algebraic::of(as_root(b, budget));
    if (x == nullptr && y == nullptr) {
        const std::strong_ordering order = a.rational() <=> b.rational();
        return int{order > 0} - int{order < 0};
    }
    if (x == nullptr || y == nullptr) {
        return x != nullptr ? x->compare(b.rational(), budget) : -y->compare(a.rational(), budget);
    }
    if (x->above() <= y->below() || y->above() <= x->below()) {
        return x->below() < y->below() ? -1 : 1;
    }
    return x->compare(*y, budget);
}

double approximate(const Real& value, Budget& budget) {
    const Algebraic* number = Algebraic::of(as_root(value, budget));
    if (number != nullptr) {
        number->refine_to(52, budget);
    } else if (value.rational().is_zero()) {
        return 0;
    }
    const double near = number != nullptr ? number->below() : value.rational().to_double();
    return std::isnormal(near) ? near : std::nan("");
}

Rational sample_between(const Real* lower, const Real* upper, Budget& budget) {
    const Real zero = 0;
    const bool positive = lower != nullptr && compare(*lower, zero, budget) >= 0;
    if (!positive && (upper == nullptr || compare(*upper, zero, budget) > 0)) {
        return 0;
    }
    if (lower == nullptr || upper == nullptr) {
        return positive ? to_rational(scaled_floor(*lower, 0, false, budget)) + 1
                        : to_rational(scaled_floor(*upper, 0, true, budget));
    }
    for (slong scale = 0;; scale = 2 * scale + 6) {
        const Integer below = scaled_floor(*lower, scale, false, budget);
        const Integer last = scaled_floor(*upper, scale, true, budget);
        if (fmpz_cmp(below, last) < 0) {
            return scale > 0  ? to_rational(roundest_between(below, last), scale)
                   : positive ? to_rational(below) + 1
                              : to_rational(last);
        }
    }
}

} // namespace nullsat::real
