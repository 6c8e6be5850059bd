#include "core/src/text/primality.hpp"

#include <gmpxx.h>

namespace nullsat {

bool is_prime(const Rational& number) {
    mpq_class value;
    number.to_mpq(value.get_mpq_t());
    // Up to 24 rounds, GMP runs the Baillie-PSW test alone.
    return mpz_probab_prime_p(value.get_num_mpz_t(), 24) != 0;
}

} // namespace nullsat
