#include "core/src/basis/primes.hpp"

#include "core/src/text/primality.hpp"

namespace nullsat::algebra {

f4::Field Primes::next() {
    while (true) {
        // From the top quarter of the range, where a prime carries the most bits.
        const auto drawn = static_cast<std::uint32_t>(f4::prime_bound - 1 - 2 * (random_() >> 36U));
        const std::uint32_t number = used_.size() < first_.size() ? first_[used_.size()] : drawn;
        if (is_prime(number) && used_.insert(number).second) {
            return f4::Field{number};
        }
    }
}

std::uint64_t seed_of(const Elements<Rational>& input) {
    std::size_t seed = 0;
    for (const Element<Rational>& element : input) {
        for (const Term& term : element) {
            seed = mix_hash(mix_hash(seed, term.coefficient.hash()), term.monomial.hash());
        }
    }
    return seed;
}

std::uint64_t seed_of(const f4::Tails<Rational>& input) {
    std::size_t seed = 0;
    for (const std::vector<Rational>& row : input) {
        for (const Rational& value : row) {
            seed = mix_hash(seed, value.hash());
        }
    }
    return seed;
}

} // namespace nullsat::algebra
