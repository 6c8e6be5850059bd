#pragma once

#include "core/src/basis/f4/field.hpp"
#include "core/src/real/flint.hpp"

#include <flint/nmod_poly.h>

#include <optional>

namespace nullsat::solving {

/// A dense polynomial in one variable over a `Field`, which must outlive it.
class WordPolynomial {
public:
    /// Constant first.
    explicit WordPolynomial(const f4::Field& field, std::span<const f4::Residue> coefficients = {});
    WordPolynomial(const f4::Field& field, const fmpz_poly_struct* integers, Budget& budget);
    WordPolynomial(const WordPolynomial& other) : WordPolynomial{*other.field_} { nmod_poly_set(&p_, other); }
    WordPolynomial(WordPolynomial&& other) noexcept : WordPolynomial{*other.field_} { std::swap(p_, other.p_); }
    WordPolynomial& operator=(WordPolynomial other) noexcept {
        std::swap(p_, other.p_);
        return *this;
    }
    ~WordPolynomial() { nmod_poly_clear(&p_); }

    operator nmod_poly_struct*() { return &p_; }
    operator const nmod_poly_struct*() const { return &p_; }

    [[nodiscard]] const f4::Field& field() const { return *field_; }
    /// -1 for zero.
    [[nodiscard]] slong degree() const { return p_.length - 1; }
    /// The first `count`, constant first.
    [[nodiscard]] std::vector<f4::Residue> coefficients(slong count) const;

private:
    const f4::Field* field_;
    nmod_poly_struct p_{};
};

WordPolynomial derivative(const WordPolynomial& p);
WordPolynomial multiply(const WordPolynomial& a, const WordPolynomial& b, Budget& budget);
WordPolynomial quotient(const WordPolynomial& a, const WordPolynomial& b, Budget& budget);
/// Monic.
WordPolynomial gcd(const WordPolynomial& a, const WordPolynomial& b, Budget& budget);
/// The monic polynomial of the shortest linear recurrence.
WordPolynomial recurrence(const f4::Field& field, std::span<const f4::Residue> sequence, Budget& budget);

/// Arithmetic modulo a polynomial that is not constant.
class Modulus {
public:
    Modulus(WordPolynomial polynomial, Budget& budget);

    [[nodiscard]] const WordPolynomial& polynomial() const { return polynomial_; }
    [[nodiscard]] WordPolynomial reduce(const WordPolynomial& a) const;
    // The operands of these are reduced.
    [[nodiscard]] WordPolynomial multiply(const WordPolynomial& a, const WordPolynomial& b) const;
    [[nodiscard]] std::optional<WordPolynomial> inverse(const WordPolynomial& a) const;
    /// The first coefficients of `a` over the modulus, as a series in 1/t: as many as the degree.
    [[nodiscard]] std::vector<f4::Residue> series(const WordPolynomial& a) const;

private:
    WordPolynomial polynomial_;
    WordPolynomial reciprocal_; // the inverse series of the reversed polynomial
    Budget* budget_;
};

} // namespace nullsat::solving
