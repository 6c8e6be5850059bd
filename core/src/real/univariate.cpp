#include "core/src/real/univariate.hpp"

#include "core/src/real/bernstein.hpp"

namespace nullsat::real {
namespace {

double length_of(const fmpz_poly_struct* p) {
    return static_cast<double>(p->length);
}

/// Descartes's bound on the number of positive roots, or with `mirror` of negative ones.
int sign_variations(const fmpz_poly_struct* p, bool mirror = false) {
    int variations = 0;
    int last = 0;
    for (slong i = 0; i < p->length; ++i) {
        const int sign = mirror && i % 2 == 1 ? -fmpz_sgn(p->coeffs + i) : fmpz_sgn(p->coeffs + i);
        variations += sign * last < 0 ? 1 : 0;
        last = sign != 0 ? sign : last;
    }
    return variations;
}

/// Each positive root is below 2 to this (Kioustelidis's bound). Requires a sign variation.
slong root_bound_exponent(const fmpz_poly_struct* p) {
    const slong degree = p->length - 1;
    const fmpz* leading = p->coeffs + degree;
    double exponent = -HUGE_VAL;
    for (slong i = 0; i < degree; ++i) {
        if (fmpz_sgn(p->coeffs + i) == -fmpz_sgn(leading)) {
            const double bits = static_cast<double>(fmpz_bits(p->coeffs + i)) - static_cast<double>(fmpz_bits(leading));
            exponent = std::max(exponent, std::ceil((bits + 1) / static_cast<double>(degree - i)));
        }
    }
    return static_cast<slong>(exponent) + 1;
}

std::vector<Dyadic> isolate_positive(const fmpz_poly_struct* p, Budget& budget) {
    const int variations = sign_variations(p);
    if (variations == 0) {
        return {};
    }
    const slong exponent = root_bound_exponent(p);
    return variations == 1 ? std::vector<Dyadic>{{{}, -exponent}} : isolate_below(p, exponent, budget);
}

/// The interval of this scale, which must not be negative, around a root of a quadratic.
Dyadic quadratic_root(const fmpz_poly_struct* p, std::size_t index, slong scale, Budget& budget) {
    const double size = limbs(p) + limbs(scale);
    reserve(budget, 6 + 4 * product_steps(size, size));
    Integer mantissa = quadratic_discriminant(p);
    fmpz_mul_2exp(mantissa, mantissa, static_cast<ulong>(2 * scale));
    fmpz_sqrt(mantissa, mantissa);
    if (index == 0) {
        fmpz_complement(mantissa, mantissa);
    }
    Integer term;
    fmpz_mul_2exp(term, p->coeffs + 1, static_cast<ulong>(scale));
    fmpz_sub(mantissa, mantissa, term);
    fmpz_mul_2exp(term, p->coeffs + 2, 1);
    fmpz_fdiv_q(mantissa, mantissa, term);
    return {std::move(mantissa), scale};
}

/// The value at `mantissa + offset` over 2 to the `scale`, right to `accuracy` bits. That point is never a root.
Ball value_near(const fmpz_poly_struct* p, const Dyadic& interval, const fmpz* offset, slong accuracy, Budget& budget) {
    Integer mantissa;
    fmpz_add(mantissa, interval.mantissa, offset);
    Ball point;
    arb_set_fmpz(point, mantissa);
    arb_mul_2exp_si(point, point, -interval.scale);
    const auto bits = static_cast<slong>(fmpz_bits(mantissa));
    Ball value;
    for (slong precision = bits + accuracy + 48;; precision *= 2) {
        reserve(budget, 5 + length_of(p) * (2 + product_steps(limbs(precision), limbs(bits))));
        arb_zero(value);
        for (slong i = p->length; i-- > 0;) {
            arb_mul(value, value, point, precision);
            arb_add_fmpz(value, value, p->coeffs + i, precision);
        }
        if (arb_rel_accuracy_bits(value) >= accuracy) {
            return value;
        }
    }
}

/// One step of Abbott's quadratic interval refinement: tries the one of 2 to the `bits` parts that the secant points
/// to. With one bit this is bisection, which cannot fail.
bool try_secant(Dyadic& interval, const fmpz_poly_struct* p, Ball& low, Ball& high, slong bits, Budget& budget) {
    Integer offset;
    if (bits == 1) {
        fmpz_one(offset);
    } else {
        Ball ratio;
        arb_sub(ratio, low, high, bits + 8);
        arb_div(ratio, low, ratio, bits + 8);
        arb_mul_2exp_si(ratio, ratio, bits);
        arf_get_fmpz(offset, arb_midref(ratio), ARF_RND_NEAR);
    }
    Dyadic finer{{}, interval.scale + bits};
    fmpz_mul_2exp(finer.mantissa, interval.mantissa, static_cast<ulong>(bits));
    const slong accuracy = 2 * bits + 8;
    Ball guess = value_near(p, finer, offset, accuracy, budget);
    const bool root_is_above = arb_is_positive(guess) == arb_is_positive(low);
    Integer neighbour;
    fmpz_add_si(neighbour, offset, root_is_above ? 1 : -1);
    // Both points must stay in the old interval, outside of which lie other roots.
    const fmpz* first = root_is_above ? offset : neighbour;
    if (fmpz_sgn(first) < 0 || static_cast<slong>(fmpz_bits(first)) > bits) {
        return false;
    }
    Ball other = bits > 1 ? value_near(p, finer, neighbour, accuracy, budget) : root_is_above ? high : low;
    if (arb_is_positive(other) == arb_is_positive(guess)) {
        return false;
    }
    fmpz_add(finer.mantissa, finer.mantissa, first);
    interval = std::move(finer);
    low = std::move(root_is_above ? guess : other);
    high = std::move(root_is_above ? other : guess);
    return true;
}

} // namespace

Integer quadratic_discriminant(const fmpz_poly_struct* p) {
    Integer result;
    fmpz_mul(result, p->coeffs, p->coeffs + 2);
    fmpz_mul_si(result, result, -4);
    fmpz_addmul(result, p->coeffs + 1, p->coeffs + 1);
    return result;
}

bool may_have_real_roots(const fmpz_poly_struct* p) {
    return fmpz_is_zero(p->coeffs) != 0 || sign_variations(p) > 0 || sign_variations(p, true) > 0;
}

std::vector<Dyadic> isolate(const fmpz_poly_struct* p, Budget& budget) {
    std::vector<Dyadic> roots;
    if (p->length == 3) {
        const Integer discriminant = quadratic_discriminant(p);
        // The roots lie the discriminant's square root, over the leading coefficient, apart.
        const slong scale =
            static_cast<slong>(fmpz_bits(p->coeffs + 2)) - static_cast<slong>(fmpz_bits(discriminant) / 2);
        for (std::size_t index = 0; index < 2 && fmpz_sgn(discriminant) > 0; ++index) {
            roots.push_back(quadratic_root(p, index, std::max<slong>(scale + 2, 16), budget));
        }
        return roots;
    }
    Univariate mirrored;
    fmpz_poly_set(mirrored, p);
    for (slong i = 1; i < p->length; i += 2) {
        fmpz_neg(mirrored->coeffs + i, mirrored->coeffs + i);
    }
    roots = isolate_positive(mirrored, budget);
    std::reverse(roots.begin(), roots.end());
    for (Dyadic& root : roots) {
        fmpz_complement(root.mantissa, root.mantissa);
    }
    for (Dyadic& root : isolate_positive(p, budget)) {
        roots.push_back(std::move(root));
    }
    return roots;
}

void narrow(Dyadic& interval, const fmpz_poly_struct* p, std::size_t index, slong scale, Budget& budget) {
    if (interval.scale >= scale) {
        return;
    }
    if (p->length == 3) {
        interval = quadratic_root(p, index, scale, budget);
        return;
    }
    slong bits = std::max<slong>(2, static_cast<slong>(fmpz_bits(interval.mantissa)) / 2);
    Integer offset;
    Ball low = value_near(p, interval, offset, bits + 8, budget);
    fmpz_one(offset);
    Ball high = value_near(p, interval, offset, bits + 8, budget);
    while (interval.scale < scale) {
        bits = std::min(bits, scale - interval.scale);
        bits = try_secant(interval, p, low, high, bits, budget) ? 2 * bits : bits / 2;
    }
}

} // namespace nullsat::real
