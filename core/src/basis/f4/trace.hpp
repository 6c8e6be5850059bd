#pragma once

#include "core/src/basis/f4/field.hpp"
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

    /// The tails of the basis, on the skeleton that the traced run returned. `generators` have the monomials of the
    /// traced ones. There is no result if the runs part ways, which shows that one of the primes is unlucky.
    [[nodiscard]] std::optional<Tails<Residue>> replay(const Field& field, const schema::Elements<Modular>& generators,
                                                       Budget& budget) const;
};

/// The generators made monic, in the form that matrices refer to.
template <class F>
Tails<typename F::Value> monic_tails(const schema::Elements<typename F::Coefficient>& generators, const F& field) {
    Tails<typename F::Value> tails;
    for (const auto& generator : generators) {
        const auto inverse = field.inverse(field.value(generator.front().coefficient));
        std::transform(generator.rbegin(), generator.rend() - 1, std::back_inserter(tails.emplace_back()),
                       [&](const auto& term) { return field.multiply(field.value(term.coefficient), inverse); });
    }
    return tails;
}

} // namespace nullsat::f4
