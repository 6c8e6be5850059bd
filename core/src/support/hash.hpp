#pragma once

#include <cstddef>
#include <cstdint>

namespace nullsat {

/// Folds `value` into `seed`. All bits of the result are usable, which Boost 1.74's `hash_combine` does not promise.
inline std::size_t mix_hash(std::size_t seed, std::uint64_t value) {
    const std::uint64_t product = (seed ^ value ^ (value >> 32U)) * 0x9e3779b97f4a7c15U + 0x632be59bd9b4e019U;
    return product ^ (product >> 29U);
}

/// The hasher for unordered containers of numbers, monomials, polynomials and constraints.
struct Hash {
    template <class Key> std::size_t operator()(const Key& key) const {
        if constexpr (requires { key.hash(); }) {
            return key.hash();
        } else {
            return hash_value(key);
        }
    }
};

} // namespace nullsat
