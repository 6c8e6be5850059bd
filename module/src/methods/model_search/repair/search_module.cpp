#include "module/src/methods/model_search/repair/search_module.hpp"

#include <algorithm>

namespace nullsat::search {
namespace {

constexpr std::size_t first_region_size = 12;
constexpr std::size_t max_closed_failures = 16;

} // namespace

void SearchModule::report(Statistics& statistics) const {
    Module::report(statistics);
    statistics["search.attempts"] += attempts_;
    statistics["search.repairs"] += repairs_;
    statistics["search.freed_variables"] += freed_;
}

void SearchModule::on_add(ConstraintId id, const Constraint& constraint) {
    region_.attach(id, constraint);
    start_over();
}

void SearchModule::on_remove(ConstraintId id) {
    region_.detach(id, constraint(id));
    start_over();
}

Answer SearchModule::on_check(Budget& budget, Effort effort) {
    while (effort != Effort::quick && phase_ != Phase::stuck) {
        switch (phase_) {
        case Phase::surveying:
            violated_ = violated(budget);
            if (violated_.empty()) {
                return Answer::sat;
            }
            start_region();
            break;
        case Phase::growing:
            grow_region(budget);
            break;
        case Phase::repairing:
            run_repair(budget);
            break;
        case Phase::applying:
            apply_repair(budget);
            break;
        default:
            judge(budget);
        }
    }
    return Answer::unknown;
}

void SearchModule::on_suggestion(const Model& model) {
    start_over();
    for (VariableIndex variable = 0; variable < ring().size(); ++variable) {
        if (model[variable].is_rational()) {
            assign(variable, model[variable]);
        }
    }
}

void SearchModule::start_over() {
    take_back();
    repair_.reset();
    ladder_ = {};
    phase_ = Phase::surveying;
}

void SearchModule::start_region() {
    std::span<const ConstraintId> seeds = violated_;
    if (ladder_.rung > 0 || !ladder_.together) {
        seeds = seeds.last(1);
    }
    region_.restart(seeds, (first_region_size * seeds.size()) << (2 * std::min<std::size_t>(ladder_.rung, 14)));
    phase_ = Phase::growing;
}

void SearchModule::grow_region(Budget& budget) {
    while (const std::uint64_t steps = region_.grow(candidate())) {
        budget.charge(steps);
    }
    const Elimination::Settings settings{Aim::rational, ladder_.rung % 2 == 1, violated_.size() - 1, random_.next()};
    repair_.emplace(*this, region_, candidate(), settings);
    ++attempts_;
    freed_ += region_.variables().size();
    phase_ = Phase::repairing;
}

void SearchModule::run_repair(Budget& budget) {
    const Progress progress = repair_->run(budget);
    if (progress == Progress::failed) {
        escalate();
    } else {
        applied_ = 0;
        phase_ = progress == Progress::finished ? Phase::applying : Phase::stuck;
    }
}

void SearchModule::apply_repair(Budget& budget) {
    while (applied_ < region_.variables().size()) {
        const VariableIndex variable = region_.variables()[applied_];
        if (const Real value = repair_->value(applied_++); value != candidate()[variable]) {
            replaced_.emplace_back(variable, candidate()[variable]);
            assign(variable, value);
        }
        budget.charge(2);
    }
    repair_.reset();
    phase_ = Phase::judging;
}

void SearchModule::judge(Budget& budget) {
    if (violated(budget).size() < violated_.size()) {
        ++repairs_;
        replaced_.clear();
        ladder_ = {.together = ladder_.together};
        phase_ = Phase::surveying;
    } else {
        take_back();
        escalate();
    }
}

void SearchModule::escalate() {
    ++ladder_.rung;
    ladder_.together = false;
    if (region_.is_closed() && ++ladder_.closed_failures == max_closed_failures) {
        phase_ = Phase::stuck;
    } else {
        start_region();
    }
}

void SearchModule::take_back() {
    for (const auto& [variable, value] : replaced_) {
        assign(variable, value);
    }
    replaced_.clear();
}

} // namespace nullsat::search
