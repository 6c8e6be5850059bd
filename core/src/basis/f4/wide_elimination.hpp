#pragma once

#include "core/src/basis/f4/matrix.hpp"
#include "core/src/basis/f4/wide_field.hpp"
#include "core/src/basis/schema/team.hpp"

namespace nullsat::f4 {

/// The interface of `Eliminator`, for a prime from `prime_bound` up. Products dominate here, so rows go one at a time.
class WideEliminator {
public:
    WideEliminator(const WideField& field, schema::Team& team) : field_{field}, team_{&team} {}

    /// It finds no sources.
    Echelon<FieldElement> echelon_form(const Matrix& matrix, const Tails<FieldElement>& tails, bool exact,
                                       Budget& budget, const TakeLeads& take_leads);
    std::vector<SparseRow<FieldElement>> reduce_tails(const Matrix& matrix, const Tails<FieldElement>& tails,
                                                      Budget& budget);

private:
    WideField field_;
    schema::Team* team_;
};

} // namespace nullsat::f4
