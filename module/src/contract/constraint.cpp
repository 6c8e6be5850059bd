#include <nullsat/module/constraint.hpp>

#include "core/src/polynomial/operations.hpp"

#include <array>
#include <ostream>

namespace nullsat {

Constraint::Constraint(Polynomial polynomial, Relation relation) : relation_{relation} {
    if (relation < Relation::lt || relation > Relation::ge) {
        throw UsageError{"a constraint needs one of the six relations"};
    }
    if (!polynomial.is_zero() && polynomial.leading_coefficient().sign() < 0) {
        relation_ = mirrored(relation);
    }
    polynomial = primitive(std::move(polynomial));
    const std::size_t hash = hash_value(polynomial);
    const Exponent degree = polynomial.degree();
    shared_ = std::make_shared<const Shared>(Shared{std::move(polynomial), hash, degree});
}

bool Constraint::holds(const Model& model) const {
    Budget unlimited;
    return holds(model, unlimited);
}

bool Constraint::holds(const Model& model, Budget& budget) const {
    return allows(relation_, model.sign(polynomial(), budget));
}

std::string Constraint::to_string() const {
    constexpr std::array symbols{" < 0", " = 0", " <= 0", " > 0", " != 0", " >= 0"};
    return polynomial().to_string() + symbols.at(static_cast<std::size_t>(relation_) - 1);
}

Constraint eq(const Polynomial& left, const Polynomial& right) {
    return {left - right, Relation::eq};
}

Constraint ne(const Polynomial& left, const Polynomial& right) {
    return {left - right, Relation::ne};
}

Constraint lt(const Polynomial& left, const Polynomial& right) {
    return {left - right, Relation::lt};
}

Constraint le(const Polynomial& left, const Polynomial& right) {
    return {left - right, Relation::le};
}

Constraint gt(const Polynomial& left, const Polynomial& right) {
    return {left - right, Relation::gt};
}

Constraint ge(const Polynomial& left, const Polynomial& right) {
    return {left - right, Relation::ge};
}

std::ostream& operator<<(std::ostream& out, const Constraint& constraint) {
    return out << constraint.to_string();
}

} // namespace nullsat
