#include "module/src/methods/groebner/peel.hpp"

#include "core/src/support/prefetch.hpp"
#include "module/src/contract/integers.hpp"

#include <unordered_map>

namespace nullsat::groebner {
namespace {

// Two short loops let the cache misses of a large module overlap.
std::vector<const Polynomial*> load_polynomials(std::span<const ConstraintId> subset, const Module& module) {
    std::vector<const Polynomial*> polynomials(subset.size());
    std::transform(subset.begin(), subset.end(), polynomials.begin(),
                   [&](ConstraintId id) { return &module.constraint(id).polynomial(); });
    for (const Polynomial* p : polynomials) {
        std::for_each(p->begin(), p->end(), start_loading<Term>);
    }
    return polynomials;
}

// Whether some value of the term's variable satisfies the constraint, whatever the other terms come to.
bool can_mend(const Term& term, const Constraint& constraint, bool is_whole) {
    if (term.monomial.size() != 1 || term.monomial.degree() % 2 == 0) {
        return false;
    }
    return constraint.relation() != Relation::eq ||
           !constraint.polynomial().ring()->is_integer(term.monomial[0].variable) ||
           (is_whole && term.monomial.degree() == 1 && abs(term.coefficient).is_one());
}

} // namespace

std::vector<ConstraintId> peel(std::vector<ConstraintId> subset, const Module& module, Budget& budget) {
    if (subset.size() <= 2) {
        return subset;
    }
    // Sums over the terms that have a variable. Once only one is left, they describe it.
    struct Usage {
        std::int64_t terms = 0;
        std::int64_t menders = 0;
        std::int64_t positions = 0;
    };
    const std::vector<const Polynomial*> polynomials = load_polynomials(subset, module);
    std::unordered_map<VariableIndex, Usage> usages(2 * subset.size());
    std::vector<const Usage*> loose;
    const auto count = [&](std::size_t position, std::int64_t sign) {
        const bool is_whole = is_integral(*polynomials[position]);
        for (const Term& term : *polynomials[position]) {
            const bool mends = can_mend(term, module.constraint(subset[position]), is_whole);
            for (const Power& power : term.monomial) {
                Usage& usage = usages[power.variable];
                usage.terms += sign;
                usage.menders += mends ? sign : 0;
                usage.positions += sign * static_cast<std::int64_t>(position);
                if (usage.terms == 1) {
                    loose.push_back(&usage);
                }
            }
            budget.spend(2 * term.monomial.size());
        }
    };
    for (std::size_t position = 0; position < subset.size(); ++position) {
        count(position, 1);
    }
    while (!loose.empty()) {
        const Usage usage = *loose.back();
        loose.pop_back();
        if (usage.terms == 1 && usage.menders == 1) {
            const auto position = static_cast<std::size_t>(usage.positions);
            count(position, -1);
            subset[position] = {};
        }
    }
    std::erase(subset, ConstraintId{});
    return subset;
}

} // namespace nullsat::groebner
