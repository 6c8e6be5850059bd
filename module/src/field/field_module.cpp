#include <nullsat/module/field_module.hpp>

#include "core/src/saturation/saturation.hpp"

#include <nullsat/core/prime_field.hpp>

namespace nullsat {

FieldModule::FieldModule(Ring& ring, const Rational& order) : Module{ring}, field_{&ring.field(order)} {}

FieldModule::~FieldModule() = default;

bool FieldModule::can_decide(const Constraint& constraint) const {
    return constraint.field() == field_ || constraint.degree() == 0;
}

Answer FieldModule::on_check(Budget& budget, Effort effort) {
    if (effort == Effort::quick) {
        return Answer::unknown;
    }
    groebner::Saturation<FieldElement> saturation{ring(), field_->one()};
    const std::vector<ConstraintId> ids = constraints();
    const auto refute = [&](groebner::Origin origin) {
        std::vector<ConstraintId> subset;
        for (const groebner::Index premise : saturation.origins().premises(origin, budget)) {
            subset.push_back(ids[premise]);
        }
        return conflict(std::move(subset));
    };
    for (const Relation relation : {Relation::eq, Relation::ne}) {
        for (groebner::Index position = 0; position < ids.size(); ++position) {
            if (constraint(ids[position]).relation() != relation) {
                continue;
            }
            const FieldPolynomial image = field_->image(constraint(ids[position]).polynomial());
            const groebner::Origin origin = groebner::Origin::premise(position);
            if (relation == Relation::eq) {
                saturation.add(image, origin, budget);
            } else if (const auto rest = saturation.normal_form(image, origin, budget); rest.polynomial.is_zero()) {
                return refute(rest.origin);
            }
        }
        if (saturation.run(budget) && saturation.conflict() != nullptr) {
            return refute(saturation.conflict()->origin);
        }
    }
    return violated(budget).empty() ? Answer::sat : Answer::unknown;
}

} // namespace nullsat
