#include "core/src/value/irrational.hpp"

#include "core/src/support/floating_point.hpp"

#include <ostream>

namespace nullsat {

void Real::throw_irrational() const {
    throw UsageError{to_string() + " is irrational: ask is_rational() before rational()"};
}

std::vector<Rational> Real::minimal_polynomial() const {
    return is_rational() ? std::vector{-rational_.numerator(), rational_.denominator()}
                         : irrational_->minimal_polynomial();
}

std::pair<Rational, Rational> Real::isolating_interval() const {
    return is_rational() ? std::pair{rational_, rational_} : irrational_->isolating_interval();
}

std::pair<Rational, Rational> Real::isolating_interval(const Rational& width) const {
    const DefaultFloatingPoint guard;
    if (width.sign() <= 0) {
        throw UsageError{"an isolating interval's width must be positive"};
    }
    if (!is_rational()) {
        irrational_->refine(width);
    }
    return isolating_interval();
}

std::size_t Real::root_index() const {
    return is_rational() ? 1 : irrational_->root_index();
}

int Real::sign() const {
    return is_rational() ? rational_.sign() : compare(Real{}) < 0 ? -1 : 1;
}

int Real::compare(const Real& other) const {
    const DefaultFloatingPoint guard;
    if (irrational_ == other.irrational_) {
        return 0;
    }
    return is_rational() ? -other.irrational_->compare(*this) : irrational_->compare(other);
}

double Real::to_double() const {
    const DefaultFloatingPoint guard;
    if (is_rational()) {
        return rational_.to_double();
    }
    const Rational precision{1, std::int64_t{1} << 56U};
    auto bounds = irrational_->enclosure(1);
    while (bounds.first.sign() * bounds.second.sign() <= 0) {
        bounds = irrational_->enclosure((bounds.second - bounds.first) * precision);
    }
    return irrational_->enclosure(std::min(abs(bounds.first), abs(bounds.second)) * precision).first.to_double();
}

std::string Real::to_string() const {
    if (is_rational()) {
        return rational_.to_string();
    }
    Ring ring;
    const VariableIndex x = ring.variable("x").index();
    std::vector<Term> terms;
    for (Rational& coefficient : minimal_polynomial()) {
        terms.push_back({std::move(coefficient), Monomial{x, static_cast<Exponent>(terms.size())}});
    }
    return "root " + std::to_string(root_index()) + " of " + Polynomial{&ring, std::move(terms)}.to_string();
}

std::ostream& operator<<(std::ostream& out, const Real& value) {
    return out << value.to_string();
}

} // namespace nullsat
