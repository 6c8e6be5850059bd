#include "module/src/methods/model_search/cases/search.hpp"

namespace nullsat::cases {

Search::Search(Ring& ring, const ClauseSet& clauses, SatFactory make_sat, std::uint64_t seed)
    : ring_{ring}, clauses_{clauses}, make_sat_{std::move(make_sat)}, seed_{seed}, race_{100'000 +
                                                                                         1000 * clauses.atoms.size()} {
    race_.enter(static_cast<std::size_t>(Preference::multipliers));
    race_.enter(static_cast<std::size_t>(Preference::frequent));
}

Answer Search::run(Budget& budget) {
    return race_.run(budget, [&](std::size_t index, Budget& slice) {
        if (!linearisations_[index]) {
            slice.charge(30 * clauses_.atoms.size());
            Cover cover = choose_cover(clauses_, static_cast<Preference>(index), slice);
            linearisations_[index].emplace(ring_, clauses_, std::move(cover), make_sat_(seed_));
        }
        return linearisations_[index]->run(slice);
    });
}

void Search::report(Statistics& statistics) const {
    for (const std::optional<Linearisation>& linearisation : linearisations_) {
        if (linearisation) {
            linearisation->report(statistics);
        }
    }
}

} // namespace nullsat::cases
