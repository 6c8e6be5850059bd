#pragma once

#include "core/src/basis/residues.hpp"
#include "core/src/basis/schema/task.hpp"

#include <functional>

namespace nullsat::algebra {

/// Coefficients modulo one prime, term by term.
using Image = std::vector<std::uint32_t>;

/// A computation modulo any prime below 2^31. Modulo all but finitely many, it gives the image of its result over Q.
struct ModularAlgorithm {
    /// Runs it and prepares `replay`.
    std::function<Elements<Modular>(const Elements<Modular>& input)> learn;
    /// The image, if the result has the terms of the learned one. Several threads may call this at once.
    std::function<std::optional<Image>(const Elements<Modular>& input, Budget&)> replay;
    /// Runs it with no help from what was learned.
    std::function<Elements<Modular>(const Elements<Modular>& input)> run;
};

/// The image of `result` on the terms of `shape`, if these include its own, and the leads are the same.
std::optional<Image> image_on(const Elements<Modular>& shape, const Elements<Modular>& result);

/// The result over Q, lifted from enough primes and confirmed by an independent run modulo one more. That is strong
/// evidence, and no proof. The primes are `first_primes`, then pseudo-random ones that depend on the input.
Elements<Rational> multimodular(const Elements<Rational>& input, const ModularAlgorithm& algorithm,
                                const schema::Task& task, std::vector<std::uint32_t> first_primes = {});

/// F4 as such an algorithm. It replays a trace.
ModularAlgorithm traced_f4(const schema::Task& task);

} // namespace nullsat::algebra
