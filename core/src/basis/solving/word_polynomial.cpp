#include "core/src/basis/solving/word_polynomial.hpp"

#include <bit>

namespace nullsat::solving {
namespace {

// Euclid's algorithm costs about this many products.
constexpr std::uint64_t products_per_gcd = 30;

void charge_products(std::uint64_t count, slong degree, Budget& budget) {
    const auto length = static_cast<std::uint64_t>(degree + 2);
    budget.charge(8 + count * length * std::bit_width(length) / 3);
}

} // namespace

WordPolynomial::WordPolynomial(const f4::Field& field, std::span<const f4::Residue> coefficients) : field_{&field} {
    nmod_poly_init(&p_, static_cast<mp_limb_t>(field.prime()));
    for (std::size_t i = coefficients.size(); i-- > 0;) {
        nmod_poly_set_coeff_ui(&p_, static_cast<slong>(i), field.non_negative(coefficients[i]));
    }
}

WordPolynomial::WordPolynomial(const f4::Field& field, const fmpz_poly_struct* integers, Budget& budget)
    : WordPolynomial{field} {
    budget.charge(static_cast<std::uint64_t>(static_cast<double>(integers->length) * (1 + real::limbs(integers) / 24)));
    fmpz_poly_get_nmod_poly(&p_, integers);
}

std::vector<f4::Residue> WordPolynomial::coefficients(slong count) const {
    std::vector<f4::Residue> residues(static_cast<std::size_t>(count));
    std::transform(p_.coeffs, p_.coeffs + std::min(count, p_.length), residues.begin(),
                   [this](mp_limb_t value) { return field_->reduce(static_cast<std::int64_t>(value)); });
    return residues;
}

WordPolynomial derivative(const WordPolynomial& p) {
    WordPolynomial result{p.field()};
    nmod_poly_derivative(result, p);
    return result;
}

WordPolynomial multiply(const WordPolynomial& a, const WordPolynomial& b, Budget& budget) {
    charge_products(1, std::max(a.degree(), b.degree()), budget);
    WordPolynomial result{a.field()};
    nmod_poly_mul(result, a, b);
    return result;
}

WordPolynomial quotient(const WordPolynomial& a, const WordPolynomial& b, Budget& budget) {
    charge_products(2, a.degree(), budget);
    WordPolynomial result{a.field()};
    nmod_poly_div(result, a, b);
    return result;
}

WordPolynomial gcd(const WordPolynomial& a, const WordPolynomial& b, Budget& budget) {
    charge_products(products_per_gcd, std::min(a.degree(), b.degree()), budget);
    charge_products(3, std::max(a.degree(), b.degree()), budget);
    WordPolynomial result{a.field()};
    nmod_poly_gcd(result, a, b);
    return result;
}

WordPolynomial recurrence(const f4::Field& field, std::span<const f4::Residue> sequence, Budget& budget) {
    charge_products(products_per_gcd, static_cast<slong>(sequence.size() / 2), budget);
    WordPolynomial result{field};
    nmod_berlekamp_massey_t state;
    nmod_berlekamp_massey_init(state, static_cast<mp_limb_t>(field.prime()));
    for (const f4::Residue value : sequence) {
        nmod_berlekamp_massey_add_point(state, field.non_negative(value));
    }
    nmod_berlekamp_massey_reduce(state);
    nmod_poly_make_monic(result, nmod_berlekamp_massey_V_poly(state));
    nmod_berlekamp_massey_clear(state);
    return result;
}

Modulus::Modulus(WordPolynomial polynomial, Budget& budget)
    : polynomial_{std::move(polynomial)}, reciprocal_{polynomial_.field()}, budget_{&budget} {
    charge_products(2, polynomial_.degree(), budget);
    nmod_poly_reverse(reciprocal_, polynomial_, polynomial_.degree() + 1);
    nmod_poly_inv_series(reciprocal_, reciprocal_, polynomial_.degree() + 1);
}

WordPolynomial Modulus::reduce(const WordPolynomial& a) const {
    charge_products(a.degree() < polynomial_.degree() ? 0 : 3, a.degree(), *budget_);
    WordPolynomial result{a.field()};
    nmod_poly_rem(result, a, polynomial_);
    return result;
}

WordPolynomial Modulus::multiply(const WordPolynomial& a, const WordPolynomial& b) const {
    charge_products(3, polynomial_.degree(), *budget_);
    WordPolynomial result{a.field()};
    nmod_poly_mulmod_preinv(result, a, b, polynomial_, reciprocal_);
    return result;
}

std::optional<WordPolynomial> Modulus::inverse(const WordPolynomial& a) const {
    charge_products(products_per_gcd, polynomial_.degree(), *budget_);
    WordPolynomial common{a.field()};
    WordPolynomial result{a.field()};
    WordPolynomial other{a.field()};
    nmod_poly_xgcd(common, other, result, polynomial_, a);
    return common.degree() == 0 ? std::optional{std::move(result)} : std::nullopt;
}

std::vector<f4::Residue> Modulus::series(const WordPolynomial& a) const {
    charge_products(1, polynomial_.degree(), *budget_);
    WordPolynomial result{a.field()};
    nmod_poly_reverse(result, a, polynomial_.degree());
    nmod_poly_mullow(result, result, reciprocal_, polynomial_.degree());
    return result.coefficients(polynomial_.degree());
}

} // namespace nullsat::solving
