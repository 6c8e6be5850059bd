#include "core/src/basis/f4/trace.hpp"

#include "core/src/basis/f4/elimination.hpp"

namespace nullsat::f4 {

std::optional<Tails<Residue>> Trace::replay(const Field& field, const schema::Elements<Modular>& generators,
                                            Budget& budget) const {
    schema::Team alone{1};
    Eliminator eliminator{field, alone};
    Tails<Residue> store = monic_tails(generators, field);
    for (const Round& round : rounds) {
        if (!lay_out(eliminator.echelon_form(round.matrix, store, true, budget).rows, round.results, 0, store)) {
            return std::nullopt;
        }
    }
    Tails<Residue> tails;
    return lay_out(eliminator.reduce_tails(last.matrix, store, budget), last.results, 0, tails)
               ? std::optional{std::move(tails)}
               : std::nullopt;
}

} // namespace nullsat::f4
