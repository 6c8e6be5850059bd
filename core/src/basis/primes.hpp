#pragma once

#include "core/src/basis/residues.hpp"

#include <boost/random/mersenne_twister.hpp>

#include <unordered_set>

namespace nullsat::algebra {

/// Fields of distinct primes. Seeding them by the input keeps anyone from writing down an input for which they are
/// unlucky.
class Primes {
public:
    /// Each prime past the `first` has more bits than this.
    static constexpr unsigned bits = 30;

    explicit Primes(std::uint64_t seed, std::vector<std::uint32_t> first = {})
        : first_{std::move(first)}, random_{seed} {}

    f4::Field next();

private:
    std::vector<std::uint32_t> first_;
    boost::random::mt19937_64 random_;
    std::unordered_set<std::uint32_t> used_;
};

std::uint64_t seed_of(const Elements<Rational>& input);
std::uint64_t seed_of(const f4::Tails<Rational>& input);

} // namespace nullsat::algebra
