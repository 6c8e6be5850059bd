#include "core/src/number/gmp.hpp"

#include <nullsat/core/reduction_ring.hpp>

namespace nullsat {

Integers::Integers(Rational modulus) : modulus_{std::move(modulus)} {
    if (modulus_.sign() < 0 || !modulus_.is_integer()) {
        throw UsageError{"the modulus " + modulus_.to_string() + " is not a natural number"};
    }
}

Rational Integers::canonical(Rational a) const {
    if (!a.is_integer()) {
        if (modulus_.is_zero() || !gcd(a.denominator(), modulus_).is_one()) {
            throw UsageError{"the coefficient " + a.to_string() + " has no value in Z" +
                             (modulus_.is_zero() ? "" : "/" + modulus_.to_string())};
        }
        a = a.numerator() * gcd_factors(a.denominator(), modulus_).first;
    }
    if (!modulus_.is_zero() && (a.sign() < 0 || a >= modulus_)) {
        a -= quotient(a, modulus_) * modulus_;
    }
    return a;
}

Rational Integers::quotient(const Rational& a, const Rational& b) {
    if (b.is_one()) {
        return a;
    }
    if (b.sign() < 0) {
        return -quotient(a, -b);
    }
    if (a.sign() >= 0 && a < b) {
        return 0;
    }
    if (a.words() == 1 && b.words() == 1) {
        return floor(a / b);
    }
    mpz_class result;
    mpz_fdiv_q(result.get_mpz_t(), to_gmp(a).get_num_mpz_t(), to_gmp(b).get_num_mpz_t());
    return Rational{result.get_mpz_t()};
}

bool Integers::divides(const Rational& a, const Rational& b) const {
    const Rational generator = modulus_.is_zero() ? a : gcd(a, modulus_);
    return quotient(b, generator) * generator == b;
}

Rational Integers::unit(const Rational& a) const {
    if (modulus_.is_zero()) {
        return a.sign();
    }
    // Every u with u * a = gcd(a, n) is one of these, and some of them is a unit.
    const Rational step = modulus_ / gcd(a, modulus_);
    Rational u = gcd_factors(a, modulus_).first;
    while (!gcd(u, modulus_).is_one()) {
        u += step;
    }
    return canonical(u);
}

std::pair<Rational, Rational> Integers::lcm_factors(const Rational& a, const Rational& b) const {
    const Rational common = gcd(a, b);
    Rational u = quotient(b, common);
    if (u * a == modulus_) {
        return {};
    }
    return {std::move(u), quotient(a, common)};
}

std::pair<Rational, Rational> Integers::gcd_factors(const Rational& a, const Rational& b) {
    mpz_class common;
    mpz_class u;
    mpz_class v;
    mpz_gcdext(common.get_mpz_t(), u.get_mpz_t(), v.get_mpz_t(), to_gmp(a).get_num_mpz_t(), to_gmp(b).get_num_mpz_t());
    return {Rational{u.get_mpz_t()}, Rational{v.get_mpz_t()}};
}

Rational Integers::annihilator(const Rational& a) const {
    return canonical(modulus_ / gcd(a, modulus_));
}

} // namespace nullsat
