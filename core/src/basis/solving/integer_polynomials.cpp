#include "core/src/basis/solving/integer_polynomials.hpp"

#include "core/src/basis/multimodular.hpp"
#include "core/src/basis/solving/field_polynomials.hpp"
#include "core/src/basis/solving/word_polynomial.hpp"

#include <flint/fmpq.h>
#include <flint/fmpz_vec.h>

namespace nullsat::solving {
namespace {

using real::limbs;
using real::product_steps;
using real::reserve;

double limbs_of(const fmpz* value) {
    return 1 + static_cast<double>(fmpz_size(value));
}

// `p` and its derivative at `point`, modulo `modulus`.
std::pair<Integer, Integer> values_modulo(const Univariate& p, const fmpz* point, const fmpz* modulus, Budget& budget) {
    Integer value;
    Integer slope;
    for (slong i = p->length; i-- > 0;) {
        reserve(budget, 3 + 5 * product_steps(limbs_of(modulus), limbs_of(modulus) + limbs_of(p->coeffs + i) / 4));
        fmpz_mul(slope, slope, point);
        fmpz_add(slope, slope, value);
        fmpz_mod(slope, slope, modulus);
        fmpz_mul(value, value, point);
        fmpz_add(value, value, p->coeffs + i);
        fmpz_mod(value, value, modulus);
    }
    return {std::move(value), std::move(slope)};
}

// Newton's iteration from a simple root modulo a prime, until it shows a rational root or passes the size of any.
std::optional<Univariate> linear_factor_at(const Univariate& p, Integer root, Integer modulus, Budget& budget) {
    const fmpz* leading = p->coeffs + p->length - 1;
    const flint_bitcnt_t enough = 2 * static_cast<flint_bitcnt_t>(std::abs(fmpz_poly_max_bits(p))) + 2;
    while (true) {
        Integer above;
        Integer below;
        reserve(budget, 20 + 40 * product_steps(limbs_of(modulus), limbs_of(modulus)));
        if (_fmpq_reconstruct_fmpz(above, below, root, modulus) != 0 && fmpz_divisible(leading, below) != 0) {
            Univariate factor;
            fmpz_neg(above, above);
            fmpz_poly_set_coeff_fmpz(factor, 1, below);
            fmpz_poly_set_coeff_fmpz(factor, 0, above);
            if (divide_exactly(p, factor, budget)) {
                return factor;
            }
        }
        if (fmpz_bits(modulus) > enough) {
            return std::nullopt;
        }
        fmpz_mul(modulus, modulus, modulus);
        auto [value, slope] = values_modulo(p, root, modulus, budget);
        fmpz_invmod(slope, slope, modulus);
        fmpz_submul(root, value, slope);
        fmpz_mod(root, root, modulus);
    }
}

} // namespace

Scaled to_scaled(std::span<const Rational> coefficients, const Rational& factor, Budget& budget) {
    // The factor mostly is a multiple of each denominator already, which spares all gcds.
    real::Fraction scale{factor};
    Integer rest;
    Integer missing;
    for (const Rational& coefficient : coefficients) {
        reserve(budget, 8 + 2 * product_steps(limbs_of(scale.numerator), static_cast<double>(coefficient.words())));
        const real::Fraction fraction{coefficient};
        if (fmpz_divisible(scale.numerator, fraction.denominator) == 0) {
            fmpz_gcd(missing, scale.numerator, fraction.denominator);
            fmpz_divexact(missing, fraction.denominator, missing);
            fmpz_mul(scale.numerator, scale.numerator, missing);
            fmpz_mul(scale.denominator, scale.denominator, missing);
        }
    }
    Scaled result{{}, scale.denominator};
    for (std::size_t i = coefficients.size(); i-- > 0;) {
        reserve(budget, 8 + 2 * product_steps(limbs_of(scale.numerator), static_cast<double>(coefficients[i].words())));
        const real::Fraction fraction{coefficients[i]};
        fmpz_divexact(rest, scale.numerator, fraction.denominator);
        fmpz_mul(rest, rest, fraction.numerator);
        fmpz_poly_set_coeff_fmpz(result.numerator, static_cast<slong>(i), rest);
    }
    return result;
}

Univariate from_monic(std::vector<Rational> tail, Budget& budget) {
    tail.emplace_back(1);
    return to_scaled(tail, 1, budget).numerator;
}

std::vector<Rational> to_coefficients(const fmpz_poly_struct* p) {
    std::vector<Rational> coefficients;
    for (slong i = 0; i < p->length; ++i) {
        coefficients.push_back(real::to_rational(p->coeffs + i));
    }
    return coefficients;
}

Univariate derivative(const Univariate& p) {
    Univariate result;
    fmpz_poly_derivative(result, p);
    return result;
}

Univariate multiply(const Univariate& a, const Univariate& b, Budget& budget) {
    constexpr double steps_per_piece = 3e6;
    if (a->length < b->length) {
        return multiply(b, a, budget);
    }
    const double words = static_cast<double>(a->length + b->length) * (limbs(a) + limbs(b));
    const double by_terms = static_cast<double>(a->length * b->length) * product_steps(limbs(a), limbs(b));
    const double steps = 4 + std::min(by_terms, words * std::log2(words + 2) / 3);
    Univariate product;
    if (steps <= steps_per_piece || a->length < 2) {
        reserve(budget, steps);
        fmpz_poly_mul(product, a, b);
        return product;
    }
    const slong half = a->length / 2;
    Univariate part;
    fmpz_poly_shift_right(part, a, half);
    fmpz_poly_shift_left(product, multiply(part, b, budget), half);
    fmpz_poly_set_trunc(part, a, half);
    fmpz_poly_add(product, product, multiply(part, b, budget));
    return product;
}

void add_multiple(Univariate& sum, const fmpz* factor, const Univariate& p, Budget& budget) {
    reserve(budget, 2 + static_cast<double>(p->length) * (1 + product_steps(limbs(p), limbs_of(factor))));
    fmpz_poly_scalar_addmul_fmpz(sum, p, factor);
}

std::optional<Univariate> divide_exactly(Univariate a, const Univariate& b, Budget& budget) {
    const slong degree = b->length - 1;
    const double size = limbs(b);
    // By Mignotte, no coefficient of a factor is longer.
    const auto longest = static_cast<flint_bitcnt_t>(std::abs(fmpz_poly_max_bits(a)) + a->length + 16);
    Univariate result;
    Integer factor;
    for (slong shift = a->length - b->length; shift >= 0; --shift) {
        fmpz* top = a->coeffs + shift + degree;
        fmpz_fdiv_qr(factor, top, top, b->coeffs + degree);
        if (fmpz_is_zero(top) == 0 || fmpz_bits(factor) > longest) {
            return std::nullopt;
        }
        reserve(budget, 2 + static_cast<double>(b->length) * product_steps(size, limbs_of(factor)));
        _fmpz_vec_scalar_submul_fmpz(a->coeffs + shift, b->coeffs, degree, factor);
        fmpz_poly_set_coeff_fmpz(result, shift, factor);
    }
    return _fmpz_vec_is_zero(a->coeffs, a->length) != 0 ? std::optional{std::move(result)} : std::nullopt;
}

// No common factor has a higher degree than the gcd of the images, so one of that degree is the gcd.
Univariate gcd(const Univariate& a, const Univariate& b, Budget& budget) {
    const auto tail_modulo = [&](const f4::Field& field) -> std::optional<std::vector<f4::Residue>> {
        const WordPolynomial image{field, a, budget};
        if (image.degree() + 1 != a->length) {
            return std::nullopt;
        }
        const WordPolynomial common = gcd(image, {field, b, budget}, budget);
        return common.coefficients(common.degree());
    };
    for (std::uint64_t seed = mix_hash(seed_of(a), seed_of(b));; ++seed) {
        Univariate common = lift_polynomial(tail_modulo, seed, budget);
        if (divide_exactly(a, common, budget) && divide_exactly(b, common, budget)) {
            return common;
        }
    }
}

Rational value_at(const Univariate& p, const Rational& point, Budget& budget) {
    const real::Fraction fraction{point};
    Integer sum;
    Integer power;
    fmpz_one(power);
    for (slong i = p->length; i-- > 0;) {
        reserve(budget, 3 + product_steps(limbs_of(sum), static_cast<double>(point.words())) +
                            product_steps(limbs_of(power), limbs_of(p->coeffs + i)));
        fmpz_mul(sum, sum, fraction.numerator);
        fmpz_mul(power, power, fraction.denominator);
        fmpz_addmul(sum, p->coeffs + i, power);
    }
    reserve(budget, 10 * product_steps(limbs_of(sum), limbs_of(power)));
    return real::to_rational(sum) / real::to_rational(power);
}

std::vector<Univariate> linear_factors(const Univariate& p, Budget& budget) {
    for (algebra::Primes primes{seed_of(p)};;) {
        const f4::Field field = primes.next();
        const WordPolynomial image{field, p, budget};
        if (image.degree() + 1 != p->length || gcd(image, derivative(image), budget).degree() > 0) {
            continue;
        }
        const std::vector<f4::Residue> residues = image.coefficients(p->length);
        std::vector<Univariate> factors;
        for (const Rational& root : FieldPolynomials{field.prime(), budget}.roots({residues.begin(), residues.end()})) {
            if (auto factor = linear_factor_at(p, real::Fraction{root}.numerator,
                                               real::Fraction{field.prime()}.numerator, budget)) {
                factors.push_back(std::move(*factor));
            }
        }
        return factors;
    }
}

Univariate lift_polynomial(const std::function<std::optional<std::vector<f4::Residue>>(const f4::Field&)>& tail_modulo,
                           std::uint64_t seed, Budget& budget) {
    std::size_t degree = 0;
    const auto run = [&](bool learns) {
        return [&, learns](const f4::Field& field, Budget& /*budget*/) -> std::optional<algebra::Image> {
            std::optional<std::vector<f4::Residue>> tail = tail_modulo(field);
            degree = tail && learns ? tail->size() : degree;
            return tail && tail->size() == degree ? std::optional{algebra::Image{std::move(*tail)}} : std::nullopt;
        };
    };
    schema::Statistics statistics;
    algebra::Primes primes{seed};
    const schema::Task task{.order = {}, .budget = &budget, .statistics = &statistics};
    return from_monic(algebra::multimodular({run(true), run(false), run(false)}, primes, task).front(), budget);
}

std::uint64_t seed_of(const Univariate& p) {
    return algebra::seed_of(f4::Tails<Rational>{to_coefficients(p)});
}

} // namespace nullsat::solving
