#include "module/src/methods/cad/covering/covering_module.hpp"

#include "module/src/contract/race.hpp"
#include "module/src/methods/cad/covering/covering.hpp"

#include <algorithm>
#include <array>

namespace nullsat::covering {
namespace {

constexpr std::array orderings{cell::Ordering::brown, cell::Ordering::frequent, cell::Ordering::reversed};

/// The groups of constraints that are linked by variables to one of `seeds`, the largest first.
std::vector<std::vector<ConstraintId>> components_of(const Module& module, const std::vector<ConstraintId>& seeds,
                                                     Budget& budget) {
    std::unordered_map<VariableIndex, std::vector<ConstraintId>> users;
    std::vector<bool> reached;
    for (const ConstraintId id : module.constraints()) {
        const Polynomial& p = module.constraint(id).polynomial();
        budget.charge(4 + 4 * p.size());
        reached.resize(std::max<std::size_t>(reached.size(), id.slot + 1));
        for (const VariableIndex x : p.variables()) {
            users[x].push_back(id);
        }
    }
    std::vector<std::vector<ConstraintId>> components;
    for (const ConstraintId seed : seeds) {
        std::vector<ConstraintId> component;
        for (std::vector<ConstraintId> open{seed}; !open.empty();) {
            const ConstraintId id = open.back();
            open.pop_back();
            if (reached[id.slot]) {
                continue;
            }
            reached[id.slot] = true;
            component.push_back(id);
            for (const VariableIndex x : module.constraint(id).polynomial().variables()) {
                const std::vector<ConstraintId> neighbours = std::exchange(users[x], {});
                open.insert(open.end(), neighbours.begin(), neighbours.end());
            }
        }
        if (!component.empty()) {
            std::sort(component.begin(), component.end());
            components.push_back(std::move(component));
        }
    }
    std::stable_sort(components.begin(), components.end(),
                     [](const auto& a, const auto& b) { return a.size() > b.size(); });
    return components;
}

} // namespace

/// Projections, and for each ordering the roots and values last found.
struct CoveringModule::Caches {
    cell::Pool pool;
    std::array<cell::Sample, orderings.size()> samples{cell::Sample{pool}, cell::Sample{pool}, cell::Sample{pool}};
};

struct CoveringModule::Attempt {
    Attempt() {
        for (std::size_t lane = 0; lane < orderings.size(); ++lane) {
            race.enter(lane, lane == 0 ? 2 : 1);
        }
    }

    std::vector<cell::Condition> conditions;
    std::array<std::unique_ptr<Covering>, orderings.size()> coverings;
    Race race{50'000};
};

CoveringModule::CoveringModule(Ring& ring) : Module{ring} {}

CoveringModule::~CoveringModule() = default;

void CoveringModule::on_add(ConstraintId /*id*/, const Constraint& /*constraint*/) {
    components_.reset();
}

void CoveringModule::on_remove(ConstraintId /*id*/) {
    components_.reset();
}

Answer CoveringModule::on_check(Budget& budget, Effort effort) {
    if (effort == Effort::quick) {
        return Answer::unknown;
    }
    if (!components_) {
        attempt_.reset();
        has_met_limit_ = false;
        const std::vector<ConstraintId> seeds = violated(budget);
        if (seeds.empty()) {
            return Answer::sat;
        }
        if (caches_ == nullptr || caches_->pool.has_outgrown(size())) {
            caches_ = std::make_unique<Caches>();
        }
        components_ = components_of(*this, seeds, budget);
    }
    for (; !components_->empty(); components_->pop_back()) {
        const Answer answer = solve_last_component(budget);
        if (answer == Answer::unsat) {
            return answer;
        }
        has_met_limit_ = has_met_limit_ || answer == Answer::unknown;
        attempt_.reset();
    }
    return has_met_limit_ ? throw LimitError{"a polynomial is too large under every order"} : Answer::sat;
}

Answer CoveringModule::solve_last_component(Budget& budget) {
    const std::vector<ConstraintId>& ids = components_->back();
    if (constraint(ids.front()).polynomial().is_constant()) {
        return conflict(ids);
    }
    if (attempt_ == nullptr) {
        attempt_ = std::make_unique<Attempt>();
    }
    std::vector<cell::Condition>& conditions = attempt_->conditions;
    while (conditions.size() < ids.size()) {
        conditions.push_back(cell::import(constraint(ids[conditions.size()]), caches_->pool, budget));
    }
    const Answer answer = attempt_->race.run(budget, [&](std::size_t lane, Budget& slice) {
        std::unique_ptr<Covering>& covering = attempt_->coverings[lane];
        if (covering == nullptr) {
            slice.charge(20 * conditions.size());
            covering = std::make_unique<Covering>(caches_->samples[lane], conditions, orderings[lane]);
        }
        return covering->solve(slice);
    });
    if (answer == Answer::unknown) {
        return answer;
    }
    const Covering& winner = *attempt_->coverings[attempt_->race.winner()];
    intervals_ += winner.intervals();
    if (answer == Answer::sat) {
        for (const VariableIndex x : winner.variables()) {
            assign(caches_->pool.outside(x), caches_->samples[attempt_->race.winner()][x]);
        }
        return answer;
    }
    std::vector<ConstraintId> subset;
    for (const std::uint32_t position : winner.core()) {
        subset.push_back(ids[position]);
    }
    return conflict(std::move(subset));
}

void CoveringModule::report(Statistics& statistics) const {
    statistics["covering.intervals"] += intervals_;
}

} // namespace nullsat::covering
