// Factoring in one variable. FLINT does it in one call, so most of this file keeps that call short.
#include "core/src/real/univariate.hpp"

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/ulong_extras.h>

namespace nullsat::real {
namespace {

/// Up to this degree, no number of factors modulo a prime makes their recombination slow.
constexpr slong small_degree = 80;

double factoring_steps(const fmpz_poly_struct* p) {
    const auto length = static_cast<double>(p->length);
    const double size = limbs(p);
    const double lifting = std::min(10 * length, 350.0) * size * (1 + size / 400);
    return length * ((p->length > 4 ? 200 : 30) + 14 * length + lifting);
}

double gcd_steps(const fmpz_poly_struct* p) {
    return static_cast<double>(p->length) * (100 + 40 * limbs(p) * std::sqrt(limbs(p)));
}

/// These have the most factors modulo a prime, and FLINT can take a minute to recombine them.
void take_out_cyclotomic_factors(Univariate& p, std::vector<UnivariateFactor>& factors, Budget& budget) {
    // Each is its own reverse.
    reserve(budget, gcd_steps(p));
    Univariate symmetric;
    fmpz_poly_reverse(symmetric, p, p->length);
    fmpz_poly_gcd(symmetric, symmetric, p);
    Univariate candidate;
    Univariate quotient;
    // Within the dense degrees, an order is less than 6 times its totient.
    for (ulong order = 1; order < 6 * static_cast<ulong>(symmetric->length - 1); ++order) {
        budget.charge(10);
        const auto degree = static_cast<slong>(n_euler_phi(order));
        if (degree >= symmetric->length) {
            continue;
        }
        const double division_steps = 20 * static_cast<double>(p->length) * limbs(p);
        reserve(budget, division_steps);
        fmpz_poly_cyclotomic(candidate, order);
        if (fmpz_poly_divides(quotient, symmetric, candidate) == 0) {
            continue;
        }
        std::swap(symmetric, quotient);
        factors.push_back({candidate, 0});
        for (; fmpz_poly_divides(quotient, p, candidate) != 0; std::swap(p, quotient)) {
            reserve(budget, division_steps);
            ++factors.back().multiplicity;
        }
    }
}

/// How many distinct factors that are not linear `p` has modulo `prime`; nothing if it loses its degree there, or
/// more than `repeated` of it is repeated factors.
std::optional<double> nonlinear_factors_modulo(const fmpz_poly_struct* p, ulong prime, slong repeated) {
    nmod_poly_t image;
    nmod_poly_t common;
    nmod_poly_init(image, prime);
    nmod_poly_init(common, prime);
    fmpz_poly_get_nmod_poly(image, p);
    nmod_poly_derivative(common, image);
    nmod_poly_gcd(common, common, image);
    std::optional<double> count;
    if (image->length == p->length && common->length - 1 <= repeated) {
        nmod_poly_factor_t found;
        nmod_poly_factor_init(found);
        nmod_poly_factor(found, image);
        count = std::count_if(found->p, found->p + found->num, [](const auto& f) { return f.length > 2; });
        nmod_poly_factor_clear(found);
    }
    nmod_poly_clear(common);
    nmod_poly_clear(image);
    return count;
}

/// The lattice reduction that joins the modular factors. Like FLINT, this takes the best of the first three good
/// primes. The fifth power is fitted to Swinnerton-Dyer, Chebyshev and shifted cyclotomic polynomials.
double recombination_steps(const fmpz_poly_struct* p, Budget& budget) {
    reserve(budget, gcd_steps(p));
    Univariate repeated;
    fmpz_poly_derivative(repeated, p);
    fmpz_poly_gcd(repeated, repeated, p);
    const auto length = static_cast<double>(p->length);
    double fewest = length / 2;
    int good_primes = 0;
    for (ulong prime = 2; good_primes < 3 && 2 * fewest > small_degree; prime = n_nextprime(prime, 0)) {
        reserve(budget, length * (limbs(p) + length / 16));
        if (const std::optional<double> count = nonlinear_factors_modulo(p, prime, repeated->length - 1)) {
            reserve(budget, 3 * length * length);
            fewest = std::min(fewest, *count);
            ++good_primes;
        }
    }
    return std::pow(fewest, 5) / 20;
}

void add_factors_by_flint(const fmpz_poly_struct* p, std::vector<UnivariateFactor>& factors, Budget& budget) {
    const slong degree = p->length - 1;
    if (degree > max_factored_degree) {
        throw LimitError{"factoring a polynomial of degree " + std::to_string(degree) +
                         " exceeds the limit of degree " + std::to_string(max_factored_degree)};
    }
    reserve(budget, factoring_steps(p));
    if (degree > small_degree) {
        reserve_long(budget, recombination_steps(p, budget));
    }
    Owned<fmpz_poly_factor_struct> found;
    fmpz_poly_factor(found, p);
    for (slong i = 0; i < found->num; ++i) {
        factors.push_back({{}, static_cast<ulong>(found->exp[i])});
        fmpz_poly_primitive_part(factors.back().base, found->p + i);
    }
}

} // namespace

std::vector<UnivariateFactor> irreducible_factors(Univariate p, Budget& budget) {
    std::vector<UnivariateFactor> factors;
    // The content is no longer than the leading coefficient. A discriminant takes one full product.
    const double size = limbs(p);
    const double leading = limbs(static_cast<slong>(fmpz_bits(p->coeffs + p->length - 1)));
    reserve(budget,
            static_cast<double>(p->length) * (1 + 4 * product_steps(leading, size)) + product_steps(size, size));
    fmpz_poly_primitive_part(p, p);
    if (p->length - 1 > small_degree) {
        take_out_cyclotomic_factors(p, factors, budget);
    }
    if (p->length == 2 || (p->length == 3 && fmpz_is_square(quadratic_discriminant(p)) == 0)) {
        factors.push_back({std::move(p), 1});
    } else if (p->length > 2) {
        add_factors_by_flint(p, factors, budget);
    }
    return factors;
}

} // namespace nullsat::real
