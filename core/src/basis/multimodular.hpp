#pragma once

#include "core/src/basis/primes.hpp"
#include "core/src/basis/schema/task.hpp"

#include <functional>

namespace nullsat::algebra {

/// Rows of numbers modulo one prime.
using Image = f4::Tails<f4::Residue>;

/// A computation modulo any prime below 2^31. Modulo all but finitely many, it gives the image of its result over Q.
struct ModularAlgorithm {
    using Run = std::function<std::optional<Image>(const f4::Field&, Budget&)>;

    /// Runs it and prepares the others. It gives nothing for a prime that is of no use.
    Run learn;
    /// Gives nothing unless the result has the shape of the learned one. Several threads may call this at once.
    Run replay;
    /// The same, with no help from what was learned.
    Run confirm;
};

/// The result over Q, lifted from enough primes and confirmed modulo one more. That is strong evidence, and no proof.
/// It is cheapest if denominators grow slowly: from row to row, and from each row's end to its start.
f4::Tails<Rational> multimodular(const ModularAlgorithm& algorithm, Primes& primes, const schema::Task& task);

/// The tails of `basis` on `skeleton`, if that has its leads and a place for each of its terms.
std::optional<Image> image_on(const f4::Skeleton& skeleton, const f4::Basis<f4::Field>& basis);

/// F4 over Q. It replays a trace.
f4::Basis<Rationals> multimodular_f4(const Elements<Rational>& generators, Primes primes, const schema::Task& task);

} // namespace nullsat::algebra
