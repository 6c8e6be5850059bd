#include "module/src/contract/model_checker.hpp"

#include "core/src/support/floating_point.hpp"
#include "core/src/support/hash.hpp"
#include "module/src/contract/cause.hpp"
#include "module/src/contract/usage.hpp"
#include "module/src/contract/variables.hpp"

#include <ostream>
#include <unordered_set>

namespace nullsat {

struct Module::State {
    Slots slots;
    ModelChecker checker{slots};
    Answer answer = Answer::unknown;
    std::vector<ConstraintId> subset;
    const Model* model = nullptr;
    std::vector<Propagation> propagations;
    std::vector<Lemma> lemmas;
    UnknownCause cause = UnknownCause::incomplete;
    Model adopted;
    std::vector<Constraint> informed;
    std::unordered_set<Constraint, Hash> withdrawn; // They stay in `informed` until they are half of it.

    std::size_t withdrawals = 0;

    [[nodiscard]] bool is_withdrawn(const Constraint& constraint) const {
        return !withdrawn.empty() && (withdrawn.contains(constraint) || withdrawn.contains(!constraint));
    }

    void invalidate() {
        answer = Answer::unknown;
        propagations.clear();
    }
};

std::ostream& operator<<(std::ostream& out, Answer answer) {
    return out << (answer == Answer::sat ? "sat" : answer == Answer::unsat ? "unsat" : "unknown");
}

Module::Module(Ring& ring) : ring_{&ring}, state_{std::make_unique<State>()} {}

Module::~Module() = default;

bool Module::can_decide(const Constraint& constraint) const {
    return constraint.field() == nullptr;
}

void Module::require_decidable(const Constraint& constraint) const {
    require_ring(constraint, *ring_);
    if (!can_decide(constraint)) {
        throw UsageError{"this module is for another domain than that of " + constraint.to_string() +
                         "; in the full build, a strategy that is made after the ring's variables takes any"};
    }
}

void Module::inform(const Constraint& constraint) {
    require_decidable(constraint);
    if (state_->is_withdrawn(constraint)) {
        state_->withdrawn.erase(!constraint);
        state_->withdrawn.erase(constraint);
    }
    on_inform(state_->informed.emplace_back(constraint));
}

void Module::withdraw(const Constraint& constraint) {
    require_ring(constraint, *ring_);
    state_->withdrawn.insert(constraint);
    if (2 * ++state_->withdrawals > state_->informed.size() + 64) {
        const std::vector<Constraint> all = take_informed();
        std::unordered_set<Constraint, Hash> done = std::exchange(state_->withdrawn, {});
        for (const Constraint& other : all) {
            if (!done.contains(!other) && done.insert(other).second) {
                inform(other);
            }
        }
    }
}

std::vector<Constraint> Module::take_informed() {
    on_forget_informed();
    state_->withdrawals = 0;
    return std::exchange(state_->informed, {});
}

ConstraintId Module::add(const Constraint& constraint) {
    require_decidable(constraint);
    const ConstraintId id = state_->slots.insert(constraint);
    state_->checker.add(id);
    state_->invalidate();
    on_add(id, state_->slots[id]);
    return id;
}

void Module::remove(ConstraintId id) {
    if (!contains(id)) {
        throw UsageError{"remove: the id names no constraint of this module; it may have been removed already"};
    }
    on_remove(id);
    state_->slots.erase(id);
    state_->invalidate();
}

template <class Decide> Answer Module::conclude(Budget& budget, Decide decide) {
    const DefaultFloatingPoint guard;
    state_->invalidate();
    state_->lemmas.clear();
    state_->subset.clear();
    state_->model = nullptr;
    bool has_met_limit = false;
    try {
        state_->answer = decide();
    } catch (const BudgetExhausted&) {
        // The budget knows which limit it was.
    } catch (const LimitError&) {
        has_met_limit = true;
    }
    state_->cause = cause_of(budget, has_met_limit);
    return state_->answer;
}

Answer Module::check(Budget& budget, Effort effort) {
    return conclude(budget, [&] {
        const Answer answer = on_check(budget, effort);
        if (answer == Answer::unsat && state_->subset.empty()) {
            throw UsageError{"on_check must return conflict(subset), not a bare Answer::unsat"};
        }
        if (answer != Answer::sat || state_->model != nullptr) {
            return answer;
        }
        state_->model = &candidate();
        return violated(budget).empty() ? Answer::sat : Answer::unknown;
    });
}

Answer Module::adopt(const Model& model, Budget& budget) {
    state_->adopted = model;
    return conclude(budget, [&] {
        for (const ConstraintId id : constraints()) {
            if (!is_satisfied(constraint(id), state_->adopted, budget)) {
                return Answer::unknown;
            }
        }
        state_->model = &state_->adopted;
        on_suggestion(state_->adopted);
        return Answer::sat;
    });
}

UnknownCause Module::reason_unknown() const {
    if (state_->answer != Answer::unknown) {
        throw UsageError{"reason_unknown needs a check that said unknown"};
    }
    return state_->cause;
}

const Model& Module::guess() {
    return state_->answer == Answer::sat ? *state_->model : on_guess();
}

const std::vector<ConstraintId>& Module::infeasible_subset() const {
    if (state_->answer != Answer::unsat) {
        throw UsageError{"infeasible_subset needs a check that said unsat, with no add or remove since"};
    }
    return state_->subset;
}

const Model& Module::model() const {
    if (state_->answer != Answer::sat) {
        throw UsageError{"model needs a check that said sat, with no add or remove since"};
    }
    return *state_->model;
}

std::vector<Propagation> Module::take_propagations() {
    return std::exchange(state_->propagations, {});
}

std::vector<Lemma> Module::take_lemmas() {
    return std::exchange(state_->lemmas, {});
}

void Module::forget_lemmas() {
    on_forget_lemmas();
}

bool Module::contains(ConstraintId id) const {
    return state_->slots.contains(id);
}

const Constraint& Module::constraint(ConstraintId id) const {
    if (!contains(id)) {
        throw UsageError{"constraint: the id names no constraint of this module; it may have been removed"};
    }
    return state_->slots[id];
}

std::vector<ConstraintId> Module::constraints() const {
    return state_->slots.ids();
}

std::size_t Module::size() const {
    return state_->slots.size();
}

void Module::report(Statistics& /*statistics*/) const {}

void Module::on_inform(const Constraint& /*constraint*/) {}

void Module::on_add(ConstraintId /*id*/, const Constraint& /*constraint*/) {}

void Module::on_remove(ConstraintId /*id*/) {}

void Module::on_forget_informed() {}

void Module::on_forget_lemmas() {}

const Model& Module::on_guess() {
    return candidate();
}

std::optional<std::vector<Constraint>> Module::pass(Budget& /*budget*/) {
    return std::nullopt;
}

std::vector<ConstraintId> Module::explain(std::span<const std::size_t> /*positions*/) {
    return constraints();
}

void Module::lift(const Model& model, Budget& /*budget*/) {
    assign(model);
}

void Module::on_suggestion(const Model& /*model*/) {}

Answer Module::conflict(std::vector<ConstraintId> subset) {
    std::sort(subset.begin(), subset.end());
    subset.erase(std::unique(subset.begin(), subset.end()), subset.end());
    if (subset.empty() || !std::all_of(subset.begin(), subset.end(), [&](ConstraintId id) { return contains(id); })) {
        throw UsageError{"conflict needs one or more ids, each of a constraint that is present"};
    }
    state_->subset = std::move(subset);
    return Answer::unsat;
}

void Module::propagate(Constraint implied, std::vector<ConstraintId> reasons) {
    if (!state_->is_withdrawn(implied)) {
        state_->propagations.push_back({std::move(implied), std::move(reasons)});
    }
}

void Module::learn(Lemma lemma) {
    state_->lemmas.push_back(std::move(lemma));
}

std::span<const Constraint> Module::informed() const {
    return state_->informed;
}

const Model& Module::candidate() const {
    return state_->checker.model();
}

void Module::assign(VariableIndex variable, const Real& value) {
    state_->checker.assign(variable, value);
}

void Module::assign(const Model& model) {
    for (const ConstraintId id : constraints()) {
        for (const Term& term : constraint(id).polynomial()) {
            for (const Power& power : term.monomial) {
                assign(power.variable, model[power.variable]);
            }
        }
    }
}

std::vector<ConstraintId> Module::violated(Budget& budget) {
    return state_->checker.violated(budget);
}

const Model& Module::found_model() const {
    return state_->model != nullptr ? *state_->model : candidate();
}

Answer Module::share_model(const Module& other) {
    state_->model = &other.model();
    return Answer::sat;
}

} // namespace nullsat
