#pragma once

#include <nullsat/core/rational.hpp>

#include <gmpxx.h>

namespace nullsat {

inline mpq_class to_gmp(const Rational& value) {
    mpq_class result;
    value.to_mpq(result.get_mpq_t());
    return result;
}

} // namespace nullsat
