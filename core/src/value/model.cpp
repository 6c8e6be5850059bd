#include "core/src/number/cost.hpp"
#include "core/src/polynomial/domain.hpp"
#include "core/src/support/floating_point.hpp"
#include "core/src/value/irrational.hpp"

#include <algorithm>

namespace nullsat {
namespace {

const Irrational* irrational_coordinate(const Polynomial& polynomial, const Model& model) {
    for (const Term& term : polynomial) {
        for (const Power& power : term.monomial) {
            if (const Irrational* number = Irrational::of(model[power.variable])) {
                return number;
            }
        }
    }
    return nullptr;
}

// Fractions pay for a gcd, which is quadratic in their length until it is very large. One that would take longer than
// limits allow is refused.
void charge_operation(const Rational& a, const Rational& b, Budget& budget) {
    constexpr std::size_t longest_fraction = std::size_t{1} << 14U;
    const std::size_t shorter = std::min(a.words(), b.words());
    const bool integers = a.is_integer() && b.is_integer();
    if (shorter > (integers ? 32 * longest_fraction : longest_fraction)) {
        throw LimitError{"a value exceeds the limit of " +
                         std::string{integers ? "2^25 bits" : "2^20 bits in a fraction"}};
    }
    const std::size_t passes = 1 + std::min<std::size_t>(shorter, 2048) / (integers ? 128 : 8);
    budget.charge(std::max(a.words(), b.words()) * passes);
    require_operations(a, b, 1, budget);
}

Rational rational_value(const Polynomial& polynomial, const Model& model, Budget& budget) {
    Rational sum;
    for (const Term& term : polynomial) {
        Rational product = term.coefficient;
        for (const Power& power : term.monomial) {
            const Rational& base = model[power.variable].rational();
            const Rational raised = power.exponent == 1 ? Rational{} : pow(base, power.exponent);
            const Rational& factor = power.exponent == 1 ? base : raised;
            if (product.words() + factor.words() > 2) {
                charge_operation(product, factor, budget);
            }
            product *= factor;
        }
        charge_operation(sum, product, budget);
        sum += product;
    }
    return sum;
}

Rational field_value(const Polynomial& polynomial, const PrimeField& field, const Model& model, Budget& budget) {
    FieldElement sum = field.zero();
    for (const Term& term : polynomial) {
        budget.charge((4 + 4 * term.monomial.size()) * sum.words());
        FieldElement product = field(term.coefficient);
        for (const Power& power : term.monomial) {
            product *= pow(field(model[power.variable].rational()), power.exponent);
        }
        sum += product;
    }
    return sum.value();
}

} // namespace

void Model::set(VariableIndex variable, Real value) {
    if (variable >= values_.size()) {
        values_.resize(std::size_t{variable} + 1);
    }
    values_[variable] = std::move(value);
}

Real Model::value(const Polynomial& polynomial) const {
    Budget unlimited;
    return value(polynomial, unlimited);
}

Real Model::value(const Polynomial& polynomial, Budget& budget) const {
    if (const PrimeField* field = field_of(polynomial)) {
        return field_value(polynomial, *field, *this, budget);
    }
    if (const Irrational* number = irrational_coordinate(polynomial, *this)) {
        const DefaultFloatingPoint guard;
        return number->value_at(polynomial, *this, budget);
    }
    return rational_value(polynomial, *this, budget);
}

int Model::sign(const Polynomial& polynomial, Budget& budget) const {
    if (const PrimeField* field = field_of(polynomial)) {
        return field_value(polynomial, *field, *this, budget).sign();
    }
    if (const Irrational* number = irrational_coordinate(polynomial, *this)) {
        const DefaultFloatingPoint guard;
        return number->sign_at(polynomial, *this, budget);
    }
    return rational_value(polynomial, *this, budget).sign();
}

} // namespace nullsat
