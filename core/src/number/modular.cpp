#include <nullsat/core/error.hpp>
#include <nullsat/core/modular.hpp>

#include <utility>

namespace nullsat {

Modular Modular::inverse() const {
    const auto modulus = static_cast<std::int64_t>(modulus_);
    std::int64_t remainder = modulus;
    auto next_remainder = static_cast<std::int64_t>(value_);
    std::int64_t factor = 0;
    std::int64_t next_factor = 1;
    while (next_remainder != 0) {
        const std::int64_t quotient = remainder / next_remainder;
        remainder = std::exchange(next_remainder, remainder - quotient * next_remainder);
        factor = std::exchange(next_factor, factor - quotient * next_factor);
    }
    if (remainder != 1) {
        throw UsageError{to_string() + " has no inverse modulo " + std::to_string(modulus_)};
    }
    return {static_cast<std::uint64_t>(factor < 0 ? factor + modulus : factor), modulus_};
}

} // namespace nullsat
