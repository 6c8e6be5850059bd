#include "solver/src/portfolio/shrink.hpp"

#include <algorithm>
#include <unordered_set>

namespace nullsat::portfolio {

bool shrink(std::vector<Literal>& core, Budget& budget, const SubsetCheck& check) {
    std::unordered_set<Literal> necessary;
    // One hard deletion must not use up what the easy ones need, so each pass allows a check more than the last.
    for (std::uint64_t allowance = 200000; !budget.exhausted();
         allowance = std::min(Budget::unlimited / 8, 4 * allowance)) {
        std::unordered_set<Literal> settled = necessary;
        bool cut_short = false;
        // Deleting runs that grow while it works takes a loose core down in a logarithmic number of checks.
        for (std::size_t run = core.size() / 16 + 1; !budget.exhausted();) {
            std::vector<Literal> subset;
            std::vector<Literal> deleted;
            for (const Literal member : core) {
                (deleted.size() < run && !settled.contains(member) ? deleted : subset).push_back(member);
            }
            if (deleted.empty()) {
                break;
            }
            Budget slice = budget.slice(allowance + 500 * core.size());
            const Answer answer = check(subset, slice);
            if (answer == Answer::unsat) {
                core = std::move(subset);
                run = 2 * deleted.size();
            } else if (deleted.size() > 1) {
                run = deleted.size() / 2;
            } else {
                settled.insert(deleted.front());
                cut_short = cut_short || (answer == Answer::unknown && slice.exhausted());
                if (answer == Answer::sat) {
                    necessary.insert(deleted.front());
                }
            }
        }
        if (!cut_short) {
            break;
        }
    }
    return std::all_of(core.begin(), core.end(), [&](Literal member) { return necessary.contains(member); });
}

} // namespace nullsat::portfolio
