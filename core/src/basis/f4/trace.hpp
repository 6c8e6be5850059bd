#pragma once

#include "core/src/basis/f4/matrix.hpp"

#include <optional>

namespace nullsat::f4 {

/// The matrices of one run, cut down to the rows that mattered. Replaying them modulo another prime needs no
/// monomials, no pairs and no reductions to zero.
struct Trace {
    struct Round {
        Matrix matrix;
        Layout results;
    };

    std::vector<Round> rounds;
    /// The reduction of the minimal basis's tails.
    Round last;

    /// The coefficients of the basis, term by term as the traced run returned it. `generators` have the monomials of
    /// the traced ones. There is no result if the runs part ways, which shows that one of the primes is unlucky.
    [[nodiscard]] std::optional<std::vector<std::uint32_t>> replay(const schema::Elements<Modular>& generators,
                                                                   Budget& budget) const;
};

/// The generators made monic, in the form that matrices refer to.
Coefficients monic_tails(const schema::Elements<Modular>& generators, const Field& field);

} // namespace nullsat::f4
