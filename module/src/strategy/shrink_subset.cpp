#include <nullsat/module/groebner_module.hpp>
#include <nullsat/module/shrink.hpp>
#include <nullsat/module/strategy.hpp>

#include "module/src/contract/excerpt.hpp"
#include "module/src/contract/shrink.hpp"

namespace nullsat {
namespace {

/// Checks subsets of some constraints in a module of its own.
struct Scratch {
    Answer operator()(std::span<const std::size_t> subset, std::size_t unchanged, Budget& budget, Effort effort,
                      std::vector<std::size_t>& core) {
        for (; ids.size() > unchanged; ids.pop_back()) {
            module.remove(ids.back());
        }
        for (const std::size_t member : subset.subspan(unchanged)) {
            member_by_slot[ids.emplace_back(module.add(constraints[member])).slot] = member;
        }
        const Answer answer = module.check(budget, effort);
        if (answer == Answer::unsat) {
            for (const ConstraintId id : module.infeasible_subset()) {
                core.push_back(member_by_slot[id.slot]);
            }
        }
        return answer;
    }

    Module& module;
    std::span<const Constraint> constraints;
    std::vector<ConstraintId> ids{};
    std::vector<std::size_t> member_by_slot = std::vector<std::size_t>(constraints.size());
};

} // namespace

ShrunkSubset shrink_infeasible_subset(const Module& module, Budget& budget, std::string_view strategy) {
    Excerpt excerpt{module, module.infeasible_subset()};
    const std::unique_ptr<Module> decider = make_module(excerpt.ring, strategy);
    GroebnerModule refuter{excerpt.ring, {.lemma_limit = 0}};
    Shrinker shrinker{excerpt.constraints.size(), budget};
    const std::uint64_t steps = 10'000 + 100 * excerpt.constraints.size();
    if (!excerpt.ring.has_fields()) {
        shrinker.sweep(Scratch{refuter, excerpt.constraints}, steps);
    }
    shrinker.finish(Scratch{*decider, excerpt.constraints}, steps);
    ShrunkSubset result{{}, shrinker.is_minimal()};
    for (const std::size_t member : shrinker.members()) {
        result.ids.push_back(module.infeasible_subset()[member]);
    }
    return result;
}

} // namespace nullsat
