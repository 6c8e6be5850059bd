#include <nullsat/core/prime_field.hpp>

#include "core/src/number/gmp.hpp"
#include "core/src/support/hash.hpp"
#include "core/src/text/primality.hpp"

#include <nullsat/core/polynomial_definitions.hpp>

#include <boost/container/small_vector.hpp>

#include <ostream>

namespace nullsat {
namespace {

using DoubleWidth = boost::container::small_vector<mp_limb_t, 8>;

mp_bitcnt_t montgomery_bits(mp_size_t limbs) {
    return limbs == 1 ? 0 : static_cast<mp_bitcnt_t>(limbs) * GMP_NUMB_BITS;
}

} // namespace

template class BasicPolynomial<FieldElement>;

PrimeField::PrimeField(Rational order) : order_{std::move(order)} {
    if (!order_.is_integer() || order_.sign() <= 0 || !is_prime(order_)) {
        throw UsageError{"the order " + order_.to_string() + " of a field is not a prime"};
    }
    const mpz_class prime = to_gmp(order_).get_num();
    prime_.assign(mpz_limbs_read(prime.get_mpz_t()), mpz_limbs_read(prime.get_mpz_t()) + mpz_size(prime.get_mpz_t()));
    mpz_class inverse = -prime;
    mpz_invert(inverse.get_mpz_t(), inverse.get_mpz_t(), mpz_class{mpz_class{1} << GMP_NUMB_BITS}.get_mpz_t());
    negated_inverse_ = mpz_getlimbn(inverse.get_mpz_t(), 0);
    const FieldElement one = from_integer(mpz_class{1}.get_mpz_t());
    one_.assign(one.data(), one.data() + limbs());
}

FieldElement PrimeField::one() const {
    FieldElement element{*this};
    std::copy(one_.begin(), one_.end(), element.data());
    return element;
}

FieldElement PrimeField::operator()(const Rational& value) const {
    const mpq_class fraction = to_gmp(value);
    FieldElement element = from_integer(fraction.get_num_mpz_t());
    if (!value.is_integer()) {
        const FieldElement denominator = from_integer(fraction.get_den_mpz_t());
        if (denominator.is_zero()) {
            throw UsageError{"the fraction " + value.to_string() + " has no value modulo " + order_.to_string()};
        }
        element /= denominator;
    }
    return element;
}

FieldPolynomial PrimeField::image(const Polynomial& polynomial) const {
    std::vector<FieldPolynomial::Term> terms;
    for (const Term& term : polynomial) {
        if (FieldElement coefficient = (*this)(term.coefficient); !coefficient.is_zero()) {
            terms.push_back({std::move(coefficient), term.monomial});
        }
    }
    return FieldPolynomial::from_sorted(polynomial.ring(), std::move(terms));
}

FieldElement PrimeField::from_integer(mpz_srcptr value) const {
    mpz_t prime;
    mpz_class stored;
    mpz_mul_2exp(stored.get_mpz_t(), value, montgomery_bits(limbs()));
    mpz_mod(stored.get_mpz_t(), stored.get_mpz_t(), mpz_roinit_n(prime, prime_.data(), limbs()));
    FieldElement element{*this};
    std::copy_n(mpz_limbs_read(stored.get_mpz_t()), mpz_size(stored.get_mpz_t()), element.data());
    return element;
}

// Divides by R. `product` has twice the limbs, is below the prime times their range, and is used up.
void PrimeField::reduce(mp_limb_t* product, mp_limb_t* result) const {
    const mp_size_t size = limbs();
    if (size == 1) {
        __extension__ using Wide = unsigned __int128;
        *result = static_cast<mp_limb_t>((Wide{product[1]} << GMP_NUMB_BITS | product[0]) % prime_[0]);
        return;
    }
    // Each pass clears one limb, which then holds that pass's carry.
    for (mp_size_t i = 0; i < size; ++i) {
        product[i] = mpn_addmul_1(product + i, prime_.data(), size, product[i] * negated_inverse_);
    }
    if (mpn_add_n(result, product + size, product, size) != 0 || mpn_cmp(result, prime_.data(), size) >= 0) {
        mpn_sub_n(result, result, prime_.data(), size);
    }
}

void FieldElement::copy_heap(const FieldElement& other) {
    heap_ = std::make_unique<mp_limb_t[]>(field_->prime_.size());
    std::copy_n(other.heap_.get(), field_->prime_.size(), heap_.get());
}

Rational FieldElement::value() const {
    DoubleWidth product(2 * field_->prime_.size());
    std::copy_n(data(), field_->limbs(), product.data());
    FieldElement plain{*field_};
    field_->reduce(product.data(), plain.data());
    mpz_t view;
    return Rational{mpz_roinit_n(view, plain.data(), field_->limbs())};
}

std::size_t FieldElement::hash() const {
    std::size_t seed = 0;
    std::for_each(data(), data() + field_->limbs(), [&](mp_limb_t limb) { seed = mix_hash(seed, limb); });
    return seed;
}

FieldElement FieldElement::inverse() const {
    if (is_zero()) {
        throw UsageError{"division by zero"};
    }
    // Most coefficients of a circuit are one of these.
    if (is_one() || (-*this).is_one()) {
        return *this;
    }
    mpz_t prime;
    mpz_class inverse;
    mpz_invert(inverse.get_mpz_t(), to_gmp(value()).get_num_mpz_t(),
               mpz_roinit_n(prime, field_->prime_.data(), field_->limbs()));
    return field_->from_integer(inverse.get_mpz_t());
}

FieldElement& FieldElement::operator+=(const FieldElement& other) {
    const mp_size_t size = field_->limbs();
    if (mpn_add_n(data(), data(), other.data(), size) != 0 || mpn_cmp(data(), field_->prime_.data(), size) >= 0) {
        mpn_sub_n(data(), data(), field_->prime_.data(), size);
    }
    return *this;
}

FieldElement& FieldElement::operator-=(const FieldElement& other) {
    if (mpn_sub_n(data(), data(), other.data(), field_->limbs()) != 0) {
        mpn_add_n(data(), data(), field_->prime_.data(), field_->limbs());
    }
    return *this;
}

FieldElement& FieldElement::operator*=(const FieldElement& other) {
    DoubleWidth product(2 * field_->prime_.size(), boost::container::default_init);
    mpn_mul_n(product.data(), data(), other.data(), field_->limbs());
    field_->reduce(product.data(), data());
    return *this;
}

std::ostream& operator<<(std::ostream& out, const FieldElement& element) {
    return out << element.value();
}

} // namespace nullsat
