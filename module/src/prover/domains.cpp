#include "module/src/prover/prover.hpp"

#include "module/src/contract/race.hpp"
#include "module/src/field/refuter.hpp"
#include "module/src/proof/failure.hpp"

#include <algorithm>

namespace nullsat::proof {

// Domains share no variable, so the facts of one are enough.
Name Prover::search_domains(std::span<const Constraint> facts, Budget& budget) {
    struct Domain {
        explicit Domain(const PrimeField* own) : field{own} {}

        const PrimeField* field;
        std::vector<Constraint> facts;
        std::optional<field::Refuter> refuter;
    };
    std::deque<Domain> domains;
    Race race{20'000};
    for (const Constraint& fact : facts) {
        const auto known = std::ranges::find(domains, fact.field(), &Domain::field);
        (known != domains.end() ? *known : domains.emplace_back(fact.field())).facts.push_back(fact);
        race.enter(domains.size() - 1);
    }
    Name step = 0;
    race.run(budget, [&](std::size_t index, Budget& slice) {
        auto& [field, own, refuter] = domains[index];
        try {
            if (field == nullptr) {
                step = search(own, slice);
            } else if ((refuter ? *refuter : refuter.emplace(book_, own)).run(slice) == Answer::unsat) {
                step = conclude(refuter->log(), budget);
            }
        } catch (const Failure&) {
            // Another domain may still be refuted.
        }
        return step != 0 ? Answer::unsat : Answer::unknown;
    });
    return step != 0 ? step : throw Failure{"no witness was found for a lemma over a field"};
}

} // namespace nullsat::proof
