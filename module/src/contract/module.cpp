#include "module/src/contract/model_checker.hpp"

#include <ostream>

namespace nullsat {
namespace {

void require_ring(const Constraint& constraint, const Ring* ring) {
    if (constraint.polynomial().ring() != ring && !constraint.polynomial().is_constant()) {
        throw UsageError{"the constraint is over another ring than the module"};
    }
}

} // namespace

struct Module::State {
    Slots slots;
    ModelChecker checker{slots};
    Answer answer = Answer::unknown;
    std::vector<ConstraintId> subset;
    const Model* model = nullptr;
    std::vector<Propagation> propagations;
    std::vector<Lemma> lemmas;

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

void Module::inform(const Constraint& constraint) {
    require_ring(constraint, ring_);
    on_inform(constraint);
}

ConstraintId Module::add(const Constraint& constraint) {
    require_ring(constraint, ring_);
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

Answer Module::check(Budget& budget, Effort effort) {
    state_->invalidate();
    state_->lemmas.clear();
    state_->subset.clear();
    state_->model = nullptr;
    try {
        Answer answer = on_check(budget, effort);
        if (answer == Answer::sat && state_->model == nullptr) {
            state_->model = &candidate();
            answer = violated(budget).empty() ? Answer::sat : Answer::unknown;
        }
        if (answer == Answer::unsat && state_->subset.empty()) {
            throw UsageError{"on_check must return conflict(subset), not a bare Answer::unsat"};
        }
        state_->answer = answer;
    } catch (const BudgetExhausted&) {
        return Answer::unknown;
    } catch (const LimitError&) {
        return Answer::unknown;
    }
    return state_->answer;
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
    state_->propagations.push_back({std::move(implied), std::move(reasons)});
}

void Module::learn(Lemma lemma) {
    state_->lemmas.push_back(std::move(lemma));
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
