#include "module/src/strategy/theories.hpp"

#include "module/src/contract/excerpt.hpp"
#include "module/src/strategy/manager.hpp"

#include <nullsat/core/prime_field.hpp>
#include <nullsat/module/field_module.hpp>

namespace nullsat {
namespace {

#ifdef NULLSAT_MINIMAL
constexpr bool has_field_module = false;
#else
constexpr bool has_field_module = true;
#endif

} // namespace

bool Manager::can_decide(const Constraint& constraint) const {
    return has_field_module || constraint.field() == nullptr;
}

void Manager::on_inform(const Constraint& constraint) {
    if (constraint.field() != nullptr) {
        make_room_for_fields();
    }
}

// The branches move one level down only now, so that a real problem pays nothing for fields.
void Manager::make_room_for_fields() {
    if (has_room_for_fields_) {
        return;
    }
    const strategy::Node node{.weight = [](const policy::Features&) -> policy::Weight { return 1; },
                              .role = branches_.front().role,
                              .name = "theories",
                              .settings = {},
                              .backends = {}};
    auto below = std::make_unique<Manager>(ring());
    Manager& reals = *below;
    add_branch(node, std::make_unique<Theories>(std::move(below)), nullptr);
    reals.branches_.assign(std::make_move_iterator(branches_.begin()), std::make_move_iterator(branches_.end() - 1));
    branches_.erase(branches_.begin(), branches_.end() - 1);
    has_room_for_fields_ = true;
    winner_.reset();
    paused_.reset();
    for (Branch& branch : reals.branches_) {
        branch.feed = {};
        branch.module->take_informed();
        for (std::vector<ConstraintId> ids = branch.module->constraints(); !ids.empty(); ids.pop_back()) {
            branch.module->remove(ids.back());
        }
    }
    for (const ConstraintId id : constraints()) {
        branches_.front().feed.note_added(id, *this);
    }
}

Theories::Theories(std::unique_ptr<Module> reals) : Module{reals->ring()} {
    parts_.push_back({nullptr, std::move(reals)});
}

void Theories::report(Statistics& statistics) const {
    for (const Part& part : parts_) {
        part.module->report(statistics);
    }
}

Theories::Part& Theories::part_of(const Constraint& constraint) {
    const auto found = std::ranges::find(parts_, constraint.field(), &Part::field);
    if constexpr (has_field_module) {
        if (found == parts_.end()) {
            parts_.push_back({constraint.field(), std::make_unique<FieldModule>(ring(), constraint.field()->order())});
            return parts_.back();
        }
    }
    return *found;
}

Theories::Part* Theories::sole_part() {
    const auto found = std::ranges::find(parts_, size(), &Part::size);
    return found == parts_.end() ? nullptr : &*found;
}

void Theories::on_inform(const Constraint& constraint) {
    part_of(constraint).informed.push_back(constraint);
}

void Theories::on_add(ConstraintId id, const Constraint& constraint) {
    Part& part = part_of(constraint);
    part.feed.note_added(id, *this);
    part.is_solved = false;
    ++part.size;
    race_.reset();
}

void Theories::on_remove(ConstraintId id) {
    Part& part = part_of(constraint(id));
    part.feed.note_removed(id);
    --part.size;
    race_.reset();
}

void Theories::on_forget_informed() {
    for (Part& part : parts_) {
        part.module->take_informed();
        part.feed.forget_informed();
        part.informed.clear();
    }
}

void Theories::on_forget_lemmas() {
    for (Part& part : parts_) {
        part.module->forget_lemmas();
    }
}

const Model& Theories::on_guess() {
    Part* sole = sole_part();
    return sole != nullptr ? sole->module->guess() : candidate();
}

void Theories::on_suggestion(const Model& model) {
    for (Part& part : parts_) {
        part.module->on_suggestion(model);
    }
}

Answer Theories::check_part(Part& part, Budget& budget, Effort effort) {
    if (!part.feed.update(*this, part.informed, *part.module, budget)) {
        return Answer::unknown;
    }
    const Answer answer = part.module->check(budget, effort);
    for (Lemma& lemma : part.module->take_lemmas()) {
        learn(std::move(lemma));
    }
    for (Propagation& propagation : part.module->take_propagations()) {
        propagate(std::move(propagation.implied), part.feed.back(std::move(propagation.reasons)));
    }
    if (answer == Answer::unknown && part.module->reason_unknown() == UnknownCause::too_large) {
        throw LimitError{"a module has met a limit"};
    }
    return answer == Answer::unsat ? conflict(part.feed.back(part.module->infeasible_subset())) : answer;
}

Answer Theories::solve_part(Part& part, Budget& budget, Effort effort) {
    const Answer answer = part.is_solved ? Answer::unknown : check_part(part, budget, effort);
    if (answer != Answer::sat) {
        return answer;
    }
    for (const VariableIndex variable : variables_of(*part.module, part.module->constraints())) {
        assign(variable, part.module->model()[variable]);
    }
    part.is_solved = true;
    return Answer::unknown;
}

Answer Theories::on_check(Budget& budget, Effort effort) {
    if (Part* sole = sole_part()) {
        const Answer answer = check_part(*sole, budget, effort);
        return answer == Answer::sat ? share_model(*sole->module) : answer;
    }
    std::optional<Race> quick;
    std::optional<Race>& race = effort == Effort::full ? race_ : quick;
    if (!race) {
        race.emplace(policy::module_turn(size()));
        for (std::size_t index = 0; index < parts_.size(); ++index) {
            race->enter(index, parts_[index].size > 0 ? 1 : 0);
        }
    }
    const Answer answer =
        race->run(budget, [&](std::size_t index, Budget& slice) { return solve_part(parts_[index], slice, effort); });
    if (std::exchange(race, std::nullopt)->has_met_limit() && answer == Answer::unknown) {
        throw LimitError{"a module has met a limit"};
    }
    const auto is_done = [](const Part& part) { return part.is_solved || part.size == 0; };
    return std::ranges::all_of(parts_, is_done) ? Answer::sat : answer;
}

} // namespace nullsat
