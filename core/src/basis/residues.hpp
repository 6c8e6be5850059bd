#pragma once

#include "core/src/basis/schema/term_order.hpp"
#include "core/src/text/primality.hpp"

#include <gmpxx.h>

#include <optional>

namespace nullsat::algebra {

using schema::Element;
using schema::Elements;

mpq_class to_gmp(const Rational& value);

/// Takes fractions modulo a word-sized prime.
class Residues {
public:
    explicit Residues(std::uint64_t prime) : prime_{prime} {}

    /// Numerator and denominator.
    std::pair<Modular, Modular> split(const Rational& value);
    /// There is no image if the prime divides a numerator or a denominator.
    std::optional<Elements<Modular>> image(const Elements<Rational>& elements, Budget& budget);

private:
    std::uint64_t prime_;
    mpq_class scratch_;
};

/// Each residue as an integer from 0 up to the modulus.
Elements<Rational> representatives(Elements<Modular> elements);

} // namespace nullsat::algebra
