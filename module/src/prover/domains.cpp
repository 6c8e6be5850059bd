#include "module/src/prover/prover.hpp"

#include "module/src/contract/race.hpp"
#include "module/src/field/refuter.hpp"
#include "module/src/proof/failure.hpp"

#include <algorithm>

namespace nullsat::proof {

// To show that the lowest bits of two numbers are equal is to show it of all the others, whose lemmas come next.
Name Prover::reuse_field_steps(std::span<const Constraint> facts, Budget& budget) try {
    const auto [first, last] = field_steps_;
    const auto is_new = [&, last = last](const Constraint& fact) {
        return !std::ranges::binary_search(book_.clause(last), -book_.literal(fact));
    };
    if (last == 0 || std::ranges::count_if(facts, is_new) > 1) {
        return 0;
    }
    Log log{book_};
    std::ranges::for_each(facts, [&](const Constraint& fact) { log.suppose(fact); });
    for (Name step = first; step <= last; ++step) {
        if (const Clause& clause = book_.clause(step); !clause.empty()) {
            budget.charge(clause.size());
            proved_.emplace(clause, step);
            log.lemma(clause);
        }
    }
    return conclude(log, budget);
} catch (const Failure&) {
    return 0;
}

// Domains share no variable, so the facts of one are enough.
Name Prover::search_domains(std::span<const Constraint> facts, Budget& budget) {
    if (const Name step = reuse_field_steps(facts, budget); step != 0) {
        return step;
    }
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
                const Name first = book_.next_name();
                step = conclude(refuter->log(), budget);
                field_steps_ = {first, step};
            }
        } catch (const Failure&) {
            // Another domain may still be refuted.
        }
        return step != 0 ? Answer::unsat : Answer::unknown;
    });
    return step != 0 ? step : throw Failure{"no witness was found for a lemma over a field"};
}

} // namespace nullsat::proof
