#include <nullsat/module/constraint.hpp>

#include "core/src/polynomial/domain.hpp"
#include "core/src/polynomial/operations.hpp"

#include <array>
#include <ostream>

namespace nullsat {
namespace {

// The difference may have lost every variable, and with them its field.
Constraint compare_sides(const Polynomial& left, const Polynomial& right, Relation relation) {
    const PrimeField* field = field_of(left);
    return field != nullptr ? Constraint{left - right, relation, *field} : Constraint{left - right, relation};
}

} // namespace

Constraint::Constraint(Polynomial polynomial, Relation relation) : relation_{relation} {
    const PrimeField* field = field_of(polynomial);
    normalize(std::move(polynomial), field);
}

Constraint::Constraint(Polynomial polynomial, Relation relation, const PrimeField& field) : relation_{relation} {
    const PrimeField* own = field_of(polynomial);
    if (!polynomial.is_constant() && (own == nullptr || own->order() != field.order())) {
        throw UsageError{"the variables of " + polynomial.to_string() + " are not in the field of order " +
                         field.order().to_string()};
    }
    normalize(std::move(polynomial), own != nullptr ? own : &field);
}

void Constraint::require_field_relation(Relation relation) {
    if (relation != Relation::eq && relation != Relation::ne) {
        throw UsageError{"a finite field has no ordering, so a constraint over it takes only = and !="};
    }
}

void Constraint::normalize(Polynomial polynomial, const PrimeField* field) {
    if (relation_ < Relation::lt || relation_ > Relation::ge) {
        throw UsageError{"a constraint needs one of the six relations"};
    }
    if (field != nullptr) {
        require_field_relation(relation_);
        FieldPolynomial image = field->image(polynomial);
        polynomial = image.is_zero() ? Polynomial{} : balanced(image.scale(image.leading_coefficient().inverse()));
    } else {
        if (!polynomial.is_zero() && polynomial.leading_coefficient().sign() < 0) {
            relation_ = mirrored(relation_);
        }
        polynomial = primitive(std::move(polynomial));
    }
    const std::size_t hash = hash_value(polynomial);
    const Exponent degree = polynomial.degree();
    shared_ = std::make_shared<const Shared>(Shared{std::move(polynomial), hash, degree, degree > 0 ? field : nullptr});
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
    return polynomial().to_string() + symbols.at(static_cast<std::size_t>(relation_) - 1) +
           (field() != nullptr ? " (mod " + field()->order().to_string() + ")" : "");
}

Constraint eq(const Polynomial& left, const Polynomial& right) {
    return compare_sides(left, right, Relation::eq);
}

Constraint ne(const Polynomial& left, const Polynomial& right) {
    return compare_sides(left, right, Relation::ne);
}

Constraint lt(const Polynomial& left, const Polynomial& right) {
    return compare_sides(left, right, Relation::lt);
}

Constraint le(const Polynomial& left, const Polynomial& right) {
    return compare_sides(left, right, Relation::le);
}

Constraint gt(const Polynomial& left, const Polynomial& right) {
    return compare_sides(left, right, Relation::gt);
}

Constraint ge(const Polynomial& left, const Polynomial& right) {
    return compare_sides(left, right, Relation::ge);
}

std::ostream& operator<<(std::ostream& out, const Constraint& constraint) {
    return out << constraint.to_string();
}

} // namespace nullsat
