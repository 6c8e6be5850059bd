#pragma once

#include <nullsat/module/module.hpp>

namespace nullsat::integer {

/// Wherever the equations hold, `modulus` divides `multiple`, because
/// multiple = modulus · quotient + Σ cofactor · equation + a multiple of xᵖ − x for each x in `by_fermat`.
struct Divisibility {
    Polynomial modulus;
    Polynomial multiple;
    Polynomial quotient; ///< Known only if `by_fermat` is empty.
    std::vector<std::pair<Constraint, Polynomial>> equations{};
    /// Empty unless the modulus is a small prime p.
    std::vector<VariableIndex> by_fermat{};

    /// A multiple of a positive modulus is zero, or as large as the modulus.
    [[nodiscard]] Lemma lemma() const;
};

/// What a basis over Z of the equations says of remainders: values that an inequality keeps below a modulus.
std::vector<Divisibility> find_divisibilities(std::span<const Constraint> facts, Budget& budget);

} // namespace nullsat::integer
