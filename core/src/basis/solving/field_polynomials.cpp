#include "core/src/basis/solving/field_polynomials.hpp"

#include "core/src/support/hash.hpp"

#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>

#include <memory>

namespace nullsat::solving {

class FieldPolynomials::Dense {
public:
    explicit Dense(const fmpz_mod_ctx_struct* context, const Coefficients& coefficients = {}) : context_{context} {
        fmpz_mod_poly_init(&p_, context);
        for (std::size_t i = coefficients.size(); i-- > 0;) {
            fmpz_mod_poly_set_coeff_fmpz(&p_, static_cast<slong>(i), real::Fraction{coefficients[i]}.numerator,
                                         context);
        }
    }
    Dense(Dense&& other) noexcept : Dense{other.context_} { std::swap(p_, other.p_); }
    Dense& operator=(Dense&&) = delete;
    ~Dense() { fmpz_mod_poly_clear(&p_, context_); }

    operator fmpz_mod_poly_struct*() { return &p_; }
    operator const fmpz_mod_poly_struct*() const { return &p_; }
    [[nodiscard]] slong length() const { return p_.length; }

    Coefficients monic() {
        fmpz_mod_poly_make_monic(&p_, &p_, context_);
        Coefficients coefficients;
        for (slong i = 0; i < p_.length; ++i) {
            coefficients.push_back(real::to_rational(p_.coeffs + i));
        }
        return coefficients;
    }

private:
    const fmpz_mod_ctx_struct* context_;
    fmpz_mod_poly_struct p_{};
};

FieldPolynomials::FieldPolynomials(const Rational& prime, Budget& budget)
    : prime_{real::Fraction{prime}.numerator}, budget_{&budget} {
    fmpz_mod_ctx_init(context_, prime_);
}

void FieldPolynomials::charge_products(double count, slong length) const {
    const auto terms = static_cast<double>(length + 1);
    const auto words = static_cast<double>(fmpz_size(prime_));
    budget_->charge(static_cast<std::uint64_t>(count * (4 + terms * std::log2(terms) * words * (0.6 + words / 16))));
}

// (x + shift) to the exponent, modulo `modulus`. FLINT has this as one call, which could not be interrupted.
auto FieldPolynomials::shifted_power(const Rational& shift, const fmpz* exponent, const Dense& modulus) const -> Dense {
    const Dense base{context_, {shift, 1}};
    Dense power{context_, {1}};
    Dense reciprocal{context_};
    fmpz_mod_poly_reverse(reciprocal, modulus, modulus.length(), context_);
    fmpz_mod_poly_inv_series(reciprocal, reciprocal, modulus.length(), context_);
    for (flint_bitcnt_t bit = fmpz_bits(exponent); bit-- > 0;) {
        charge_products(3, modulus.length());
        fmpz_mod_poly_mulmod_preinv(power, power, power, modulus, reciprocal, context_);
        if (fmpz_tstbit(exponent, bit) != 0) {
            fmpz_mod_poly_mul(power, power, base, context_);
            fmpz_mod_poly_rem(power, power, modulus, context_);
        }
    }
    return power;
}

auto FieldPolynomials::gcd(const Dense& a, const Dense& b) const -> Dense {
    charge_products(30, std::max(a.length(), b.length()));
    Dense common{context_};
    fmpz_mod_poly_gcd(common, a, b, context_);
    return common;
}

// Rabin's algorithm: (x + s)^((p - 1) / 2) is 1 at about half the roots, and some s tells any two apart.
std::vector<Rational> FieldPolynomials::roots(const Coefficients& p) const {
    std::vector<Rational> found;
    std::vector<Dense> open;
    Dense& whole = open.emplace_back(context_, p);
    const Dense x{context_, {0, 1}};
    const auto has_zero_root = [](const fmpz_mod_poly_struct* q) { return fmpz_is_zero(q->coeffs) != 0; };
    for (; has_zero_root(whole); fmpz_mod_poly_shift_right(whole, whole, 1, context_)) {
        charge_products(0.02, whole.length());
        found.assign(1, 0);
    }
    if (whole.length() > 2) {
        Dense frobenius = shifted_power(0, prime_, whole);
        fmpz_mod_poly_sub(frobenius, frobenius, x, context_);
        fmpz_mod_poly_set(whole, gcd(whole, frobenius), context_);
    }
    real::Integer half;
    fmpz_fdiv_q_2exp(half, prime_, 1);
    for (std::uint64_t shift = 0; !open.empty(); ++shift) {
        Dense part = std::move(open.back());
        open.pop_back();
        if (part.length() == 2) {
            found.push_back(real::to_rational(prime_) - part.monic().front());
        } else if (part.length() > 2) {
            Dense character = shifted_power(mix_hash(0, shift), half, part);
            fmpz_mod_poly_sub(character, character, Dense{context_, {1}}, context_);
            open.push_back(gcd(part, character));
            Dense rest{context_};
            fmpz_mod_poly_divrem(rest, character, part, open.back(), context_);
            open.push_back(std::move(rest));
        }
    }
    std::sort(found.begin(), found.end());
    return found;
}

auto FieldPolynomials::square_free_part(const Coefficients& p) const -> Coefficients {
    const Dense whole{context_, p};
    charge_products(60, whole.length());
    fmpz_mod_poly_factor_t factors;
    fmpz_mod_poly_factor_init(factors, context_);
    fmpz_mod_poly_factor_squarefree(factors, whole, context_);
    Dense product{context_, {1}};
    for (slong i = 0; i < factors->num; ++i) {
        fmpz_mod_poly_mul(product, product, factors->poly + i, context_);
    }
    fmpz_mod_poly_factor_clear(factors, context_);
    return product.monic();
}

auto FieldPolynomials::multiply(const Coefficients& a, const Coefficients& b) const -> Coefficients {
    charge_products(2, static_cast<slong>(a.size() + b.size()));
    Dense product{context_, a};
    fmpz_mod_poly_mul(product, product, Dense{context_, b}, context_);
    return product.monic();
}

auto FieldPolynomials::recurrence(std::span<const Rational> sequence) const -> Coefficients {
    constexpr std::size_t values_per_piece = 256;
    fmpz_mod_berlekamp_massey_t state;
    fmpz_mod_berlekamp_massey_init(state, context_);
    const auto clear = [this](fmpz_mod_berlekamp_massey_struct* used) {
        fmpz_mod_berlekamp_massey_clear(used, context_);
    };
    const std::unique_ptr<fmpz_mod_berlekamp_massey_struct, decltype(clear)> guard{state, clear};
    for (std::size_t count = 1; count <= sequence.size(); ++count) {
        fmpz_mod_berlekamp_massey_add_point(state, real::Fraction{sequence[count - 1]}.numerator, context_);
        if (count % values_per_piece == 0 || count == sequence.size()) {
            charge_products(10, static_cast<slong>(count));
            fmpz_mod_berlekamp_massey_reduce(state, context_);
        }
    }
    Dense result{context_};
    fmpz_mod_poly_set(result, fmpz_mod_berlekamp_massey_V_poly(state), context_);
    return result.monic();
}

} // namespace nullsat::solving
