#include "module/src/methods/virtual_substitution/substitution_module.hpp"

#include "module/src/methods/virtual_substitution/search.hpp"

#include <algorithm>

namespace nullsat::substitution {

SubstitutionModule::SubstitutionModule(Ring& ring) : Module{ring}, simplifier_{std::make_unique<Simplifier>()} {}

SubstitutionModule::~SubstitutionModule() = default;

void SubstitutionModule::report(Statistics& statistics) const {
    Module::report(statistics);
    statistics["substitution.branches"] += branches_ + (search_ ? search_->branches() : 0);
    statistics["substitution.conflicts"] += conflicts_;
}

void SubstitutionModule::on_add(ConstraintId /*id*/, const Constraint& /*constraint*/) {
    end_search();
}

void SubstitutionModule::on_remove(ConstraintId id) {
    end_search();
    if (std::binary_search(core_.begin(), core_.end(), id)) {
        core_.clear();
    }
}

Answer SubstitutionModule::on_check(Budget& budget, Effort effort) {
    if (!core_.empty()) {
        return conflict(core_);
    }
    if (effort == Effort::quick) {
        return Answer::unknown;
    }
    if (!search_) {
        if (violated(budget).empty()) {
            return Answer::sat;
        }
        start_search(budget);
    }
    const Answer answer = search_->run(budget);
    if (answer == Answer::sat) {
        assign(search_->model());
    } else if (answer == Answer::unsat) {
        ++conflicts_;
        for (const std::uint32_t position : search_->core()) {
            core_.push_back(searched_[position]);
        }
        std::sort(core_.begin(), core_.end());
        return conflict(core_);
    }
    return answer;
}

void SubstitutionModule::start_search(Budget& budget) {
    budget.charge(2 * size());
    searched_ = constraints();
    std::vector<Constraint> present;
    for (const ConstraintId id : searched_) {
        present.push_back(constraint(id));
    }
    search_ = std::make_unique<Search>(std::move(present), *simplifier_);
}

void SubstitutionModule::end_search() {
    branches_ += search_ ? search_->branches() : 0;
    search_.reset();
}

} // namespace nullsat::substitution
