#include "core/src/value/irrational.hpp"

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

Rational rational_value(const Polynomial& polynomial, const Model& model, Budget& budget) {
    Rational sum;
    for (const Term& term : polynomial) {
        Rational product = term.coefficient;
        for (const Power& power : term.monomial) {
            const Rational& base = model[power.variable].rational();
            if (power.exponent == 1) {
                product *= base;
            } else {
                product *= pow(base, power.exponent);
            }
        }
        sum += product;
        budget.charge(sum.words() + term.monomial.size() * product.words() / 2);
    }
    return sum;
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
    const Irrational* number = irrational_coordinate(polynomial, *this);
    return number != nullptr ? number->value_at(polynomial, *this, budget) : rational_value(polynomial, *this, budget);
}

int Model::sign(const Polynomial& polynomial, Budget& budget) const {
    const Irrational* number = irrational_coordinate(polynomial, *this);
    return number != nullptr ? number->sign_at(polynomial, *this, budget)
                             : rational_value(polynomial, *this, budget).sign();
}

} // namespace nullsat
