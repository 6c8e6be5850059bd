#include "module/src/methods/model_search/cases/cover.hpp"

#include "core/src/support/hash.hpp"

#include <algorithm>
#include <queue>
#include <unordered_set>

namespace nullsat::cases {

Cover choose_cover(const ClauseSet& clauses, Preference preference, Budget& budget) {
    Cover cover{{}, read_ranges(clauses)};
    std::vector<Monomial> monomials;
    std::vector<bool> covered;
    std::unordered_set<Monomial, Hash> seen;
    std::map<VariableIndex, std::vector<std::size_t>> occurrences;
    std::priority_queue<std::tuple<bool, std::size_t, VariableIndex>> queue;

    const auto enter = [&](const Monomial& monomial) {
        budget.charge(4 + 4 * monomial.size());
        if (monomial.degree() > 1 && seen.insert(monomial).second) {
            for (const Power& power : monomial) {
                std::vector<std::size_t>& list = occurrences[power.variable];
                list.push_back(monomials.size());
                const bool preferred = preference == Preference::multipliers && cover.ranges.contains(power.variable);
                queue.emplace(preferred || cover.products.contains(power.variable), list.size(), power.variable);
            }
            monomials.push_back(monomial);
            covered.push_back(false);
        }
    };
    for (const std::optional<Constraint>& atom : clauses.atoms) {
        for (const Term& term : atom ? atom->polynomial().terms() : std::span<const Term>{}) {
            enter(term.monomial);
        }
    }
    while (!queue.empty()) {
        const auto [preferred, count, variable] = queue.top();
        queue.pop();
        std::vector<std::size_t>& list = occurrences[variable];
        budget.charge(1 + list.size() / 4);
        std::erase_if(list, [&](std::size_t index) { return covered[index]; });
        if (list.size() < count) {
            if (!list.empty()) {
                queue.emplace(preferred, list.size(), variable);
            }
            continue;
        }
        for (const std::size_t index : std::exchange(list, {})) {
            covered[index] = true;
            cover.products[variable].push_back(monomials[index]);
            enter(monomials[index].without(variable));
        }
    }
    return cover;
}

} // namespace nullsat::cases
