#pragma once

#include "core/src/basis/multimodular.hpp"
#include "core/src/basis/quotient.hpp"
#include "core/src/basis/solving/word_polynomial.hpp"

namespace nullsat::solving {

/// What multiplication by the last variable, t, is like.
struct Spectrum {
    std::size_t dimension = 0;
    /// Of its minimal polynomial.
    std::size_t degree = 0;
    std::size_t eigenvalues = 0;

    friend bool operator==(const Spectrum&, const Spectrum&) = default;
};

/// Points modulo a prime: one for each root of a monic, square-free polynomial.
struct ModularPart {
    Modulus modulus;
    std::vector<WordPolynomial> coordinates;
};

/// The values of a random linear form at the powers of t, and at each other variable times them. If t is generic, they
/// give the solutions, multiple ones too (Bostan, Salvy and Schost).
class Sequences {
public:
    explicit Sequences(algebra::QuotientRing<f4::Field> ring);

    [[nodiscard]] const Spectrum& spectrum() const { return spectrum_; }
    [[nodiscard]] ModularPart points() const;

private:
    [[nodiscard]] WordPolynomial numerator(const std::vector<f4::Residue>& sequence) const;

    Budget* budget_;
    std::vector<f4::Residue> powers_;
    std::vector<std::vector<f4::Residue>> products_; // by variable
    WordPolynomial minimal_;
    WordPolynomial square_free_;
    Spectrum spectrum_;
};

/// Takes the points at which `first` = `sign` * `second` out of a part. A symmetric system falls into many such pieces,
/// whose numbers are far shorter than the whole's.
struct Split {
    std::size_t part;
    VariableIndex first;
    VariableIndex second;
    int sign;
    slong degree;
};

/// Makes all splits that there are, and returns them.
std::vector<Split> find_splits(std::vector<ModularPart>& parts, Budget& budget);
/// Returns whether each took as many points as it did before.
bool repeat_splits(const std::vector<Split>& splits, std::vector<ModularPart>& parts, Budget& budget);

/// For each part: its polynomial without the lead, and then each coordinate times its derivative.
algebra::Image image_of(const std::vector<ModularPart>& parts);

} // namespace nullsat::solving
