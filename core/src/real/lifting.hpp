#pragma once

#include <nullsat/core/rational.hpp>

#include <memory>
#include <optional>
#include <span>

namespace nullsat::real {

/// Recovers fractions from their residues, by Chinese remaindering and rational reconstruction. It remembers the
/// denominators so far: fractions that share them take half the primes, and no reconstruction.
class Lifter {
public:
    Lifter();
    Lifter(const Lifter&) = delete;
    Lifter& operator=(const Lifter&) = delete;
    ~Lifter();

    /// `primes` are distinct, and at least one.
    void use_primes(std::span<const std::uint32_t> primes);
    /// A fraction with these residues, one for each prime, if there is one too small to be a coincidence.
    std::optional<Rational> lift(std::span<const std::uint32_t> residues);

private:
    class State;
    std::unique_ptr<State> state_;
};

} // namespace nullsat::real
