#include "module/src/methods/cad/mcsat/mcsat_module.hpp"

#include "module/src/contract/integers.hpp"
#include "module/src/methods/cad/mcsat/styles.hpp"

#include <algorithm>

namespace nullsat::mcsat {

struct McsatModule::Attempt {
    Attempt(cell::Pool& pool, std::vector<ConstraintId> present) : ids{std::move(present)}, styles{pool, problem, 0} {}

    /// In the order of the problem's assumptions.
    std::vector<ConstraintId> ids;
    Input problem;
    Styles styles;
};

McsatModule::McsatModule(Ring& ring) : Module{ring} {}

McsatModule::~McsatModule() = default;

void McsatModule::on_add(ConstraintId /*id*/, const Constraint& /*constraint*/) {
    abandon_attempt();
}

void McsatModule::on_remove(ConstraintId /*id*/) {
    abandon_attempt();
}

void McsatModule::abandon_attempt() {
    if (attempt_ != nullptr) {
        conflicts_ += attempt_->styles.conflicts();
        attempt_.reset();
    }
}

Answer McsatModule::on_check(Budget& budget, Effort effort) {
    if (effort == Effort::quick) {
        return Answer::unknown;
    }
    if (attempt_ == nullptr) {
        if (violated(budget).empty()) {
            return Answer::sat;
        }
        if (pool_ == nullptr || pool_->has_outgrown(size())) {
            pool_ = std::make_unique<cell::Pool>();
        }
        attempt_ = std::make_unique<Attempt>(*pool_, constraints());
    }
    std::vector<Lit>& assumptions = attempt_->problem.assumptions;
    while (assumptions.size() < attempt_->ids.size()) {
        const Constraint fact = tightened(constraint(attempt_->ids[assumptions.size()]));
        std::vector<Lit> link{negation(attempt_->problem.literal_of(fact, *pool_, budget))};
        if (fact.relation() == Relation::ne && is_over_integers(fact.polynomial())) {
            for (const Constraint& part : weak_cases(fact)) {
                link.push_back(attempt_->problem.literal_of(part, *pool_, budget));
            }
            attempt_->problem.clauses.push_back(link);
        }
        assumptions.push_back(negation(link.front()));
    }
    const Answer answer = attempt_->styles.run(budget);
    if (answer == Answer::unsat) {
        std::vector<Lit> core = attempt_->styles.winner().core();
        std::sort(core.begin(), core.end());
        std::vector<bool> is_named(core.size());
        std::vector<ConstraintId> subset;
        for (std::size_t i = 0; i < assumptions.size(); ++i) {
            const auto position =
                static_cast<std::size_t>(std::lower_bound(core.begin(), core.end(), assumptions[i]) - core.begin());
            if (position < core.size() && core[position] == assumptions[i] && !is_named[position]) {
                is_named[position] = true;
                subset.push_back(attempt_->ids[i]);
            }
        }
        return conflict(std::move(subset));
    }
    for (VariableIndex x = 0; answer == Answer::sat && x < pool_->ring().size(); ++x) {
        assign(pool_->outside(x), attempt_->styles.winner().real(x));
    }
    return answer;
}

void McsatModule::report(Statistics& statistics) const {
    Module::report(statistics);
    statistics["mcsat.conflicts"] += conflicts_ + (attempt_ != nullptr ? attempt_->styles.conflicts() : 0);
}

} // namespace nullsat::mcsat
