#include "module/src/methods/groebner/claim.hpp"

namespace nullsat::groebner {

Claim Prover::meet(Claim first, Claim second) const {
    if (first.signs.implies(second.signs)) {
        return first;
    }
    if (second.signs.implies(first.signs)) {
        return second;
    }
    const Signs signs = first.signs & second.signs;
    const Origin origin = origins_.join(first.origin, second.origin);
    if (signs.empty()) {
        return conclude({1, Relation::eq, origin}, Rule::sum, [&] {
            return Witness{{cited(first)}, {written(-1), cited(second)}};
        });
    }
    if (first.signs == Relation::ne) {
        std::swap(first, second);
    }
    // Either p >= 0 and p <= 0, or a weak inequality and p != 0. Both witnesses are p^2 - p p.
    return conclude({first.polynomial, signs, origin}, Rule::sum, [&] {
        return signs == Relation::eq ? Witness{{denied(2)}, {written(-1), cited(first), cited(second)}}
                                     : Witness{{cited(second, 2)}, {written(-1), cited(first), denied()}};
    });
}

} // namespace nullsat::groebner
