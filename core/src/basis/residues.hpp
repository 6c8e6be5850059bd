#pragma once

#include "core/src/basis/f4/basis.hpp"
#include "core/src/basis/f4/field.hpp"
#include "core/src/basis/f4/wide_field.hpp"
#include "core/src/number/gmp.hpp"

#include <optional>

namespace nullsat::algebra {

using schema::Element;
using schema::Elements;

/// Q, as the field of an `f4::Basis`.
struct Rationals {
    using Coefficient = Rational;
    using Value = Rational;

    static Rational zero() { return 0; }
    static Rational one() { return 1; }
    static const Rational& coefficient(const Rational& a) { return a; }
    static const Rational& value(const Rational& a) { return a; }
};

/// Takes fractions modulo a word-sized prime.
class Residues {
public:
    explicit Residues(const f4::Field& field) : field_{field} {}

    /// Numerator and denominator.
    std::pair<f4::Residue, f4::Residue> split(const Rational& value);
    /// There is no image if the prime divides a numerator or a denominator.
    std::optional<Elements<Modular>> image(const Elements<Rational>& elements, Budget& budget);
    /// There is no image if the prime divides a denominator.
    std::optional<f4::Tails<f4::Residue>> image(const f4::Tails<Rational>& rows, Budget& budget);

private:
    f4::Field field_;
    mpq_class scratch_;
};

/// Calls `work` with the fastest kind of field for this prime.
template <class Work> auto with_field(const Rational& prime, Work work) {
    return prime < f4::prime_bound ? work(f4::Field{to_gmp(prime).get_num().get_ui()})
                                   : work(f4::WideField{std::make_shared<const PrimeField>(prime)});
}

inline Rational order_of(const f4::Field& field) {
    return field.prime();
}
inline Rational order_of(const f4::WideField& field) {
    return field.prime_field().order();
}

inline f4::Residue residue_in(const f4::Field& field, const Rational& integer) {
    return Residues{field}.split(integer).first;
}
inline FieldElement residue_in(const f4::WideField& field, const Rational& integer) {
    return field.prime_field()(integer);
}

// For coefficients from 1 up to the prime.
Elements<Modular> residues_in(const f4::Field& field, const Elements<Rational>& elements, Budget& budget);
Elements<FieldElement> residues_in(const f4::WideField& field, const Elements<Rational>& elements, Budget& budget);

/// A residue as an integer from 0 up to the modulus, and a fraction as it is.
template <class C> decltype(auto) representative(const C& coefficient) {
    if constexpr (std::same_as<C, Rational>) {
        return coefficient;
    } else {
        return Rational{coefficient.value()};
    }
}

} // namespace nullsat::algebra
