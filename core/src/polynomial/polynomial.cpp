#include "core/src/polynomial/operations.hpp"

#include <nullsat/core/polynomial_definitions.hpp>

#include <ostream>

namespace nullsat {

template class BasicPolynomial<Rational>;
template class BasicPolynomial<Modular>;

Polynomial operator+(Polynomial a, const Polynomial& b) {
    return std::move(a += b);
}

Polynomial operator-(Polynomial a, const Polynomial& b) {
    return std::move(a -= b);
}

Polynomial operator*(Polynomial a, const Polynomial& b) {
    return std::move(a *= b);
}

Polynomial operator-(Polynomial a) {
    return std::move(a.negate());
}

Polynomial pow(const Polynomial& base, Exponent exponent) {
    Budget unlimited;
    return power(base, exponent, unlimited);
}

std::ostream& operator<<(std::ostream& out, const Polynomial& polynomial) {
    return out << polynomial.to_string();
}

} // namespace nullsat
