#include <nullsat/module/groebner_module.hpp>

#include "module/src/methods/groebner/lemmas.hpp"
#include "module/src/methods/groebner/localize.hpp"
#include "module/src/methods/groebner/passing.hpp"
#include "module/src/methods/groebner/peel.hpp"
#include "module/src/methods/groebner/propagator.hpp"
#include "module/src/methods/groebner/repair.hpp"
#include "module/src/methods/groebner/scratch_level.hpp"

namespace nullsat {

class GroebnerModule::Implementation final : groebner::Repair::Candidate {
public:
    Implementation(GroebnerModule& module, const GroebnerSettings& settings)
        : passes{settings.pass && !settings.equalize}, deduction{module.ring(), settings}, propagator{deduction, states,
                                                                                                      module},
          passing{deduction, states, settings}, module_{module}, lemmas_{deduction, states, settings.lemma_limit} {}

    Answer check(Budget& budget, Effort effort) {
        // A conflict stands for as long as its constraints do, whatever else has changed.
        const auto is_present = [&](ConstraintId id) { return module_.contains(id); };
        if (!conflict_.empty() && std::all_of(conflict_.begin(), conflict_.end(), is_present)) {
            return module_.conflict(conflict_);
        }
        conflict_.clear();
        synchronize();
        if (find_model(budget, effort)) {
            return Answer::sat;
        }
        if (deduction.conflict() == nullptr) {
            return Answer::unknown;
        }
        explain_conflict(budget);
        return module_.conflict(conflict_);
    }

    void synchronize() {
        if (!states.is_synchronized()) {
            states.synchronize();
            propagator.rewind();
            lemmas_.rewind();
            passing.invalidate();
        }
    }

    const bool passes;
    groebner::Deduction deduction;
    groebner::StateStack states{deduction};
    groebner::Propagator propagator;
    groebner::Passing passing;
    groebner::Repair repair{deduction, *this};

private:
    // The stages of a check, from cheap to costly. It stops at a model, at a conflict, or when the budget runs out.
    bool find_model(Budget& budget, Effort effort) {
        const auto goes_on = [&](bool stage_is_done) { return stage_is_done && deduction.conflict() == nullptr; };
        if (!deduction.is_probing()) {
            if (!goes_on(states.absorb(budget, effort))) {
                return false;
            }
            share(budget);
            if (effort == Effort::quick || repair.attempt(budget)) {
                return effort != Effort::quick;
            }
            const groebner::Index solved = deduction.ideal().basis().solved_count();
            if (!goes_on(states.saturate(budget))) {
                return false;
            }
            share(budget);
            if (deduction.ideal().basis().solved_count() > solved) {
                repair.encourage(0);
            }
        }
        return effort != Effort::quick && goes_on(deduction.probe(budget)) && repair.attempt(budget);
    }

    void explain_conflict(Budget& budget) {
        constexpr std::size_t small_enough = 10;
        const auto premises = deduction.ideal().origins().premises(deduction.conflict()->origin, budget);
        conflict_ = groebner::peel(states.ids(premises), module_, budget);
        // Localizing is paid for by the work since its last try, and tried half as often after each failure.
        const std::uint64_t work = states.work() - work_at_localizing_;
        if (conflict_.size() > small_enough && work >= localizing_price_ * states.assumed()) {
            work_at_localizing_ = states.work();
            Budget allowance = budget.slice(std::min<std::uint64_t>(work, 50'000) + states.assumed());
            auto local = groebner::localize(conflict_, module_, states, allowance);
            localizing_price_ = local ? 1 : 2 * localizing_price_;
            conflict_ = std::move(local).value_or(conflict_);
        }
    }

    void share(Budget& budget) {
        for (Propagation& propagation : propagator.run(budget)) {
            module_.propagate(std::move(propagation.implied), std::move(propagation.reasons));
        }
        for (Lemma& lemma : lemmas_.run(budget)) {
            module_.learn(std::move(lemma));
        }
    }

    [[nodiscard]] const Model& values() const override { return module_.candidate(); }
    void assign(VariableIndex variable, const Real& value) override { module_.assign(variable, value); }
    std::vector<const Constraint*> violated(Budget& budget) override {
        std::vector<const Constraint*> constraints;
        for (const ConstraintId id : module_.violated(budget)) {
            constraints.push_back(&module_.constraint(id));
        }
        return constraints;
    }

    GroebnerModule& module_;
    groebner::Lemmas lemmas_;
    std::vector<ConstraintId> conflict_;
    std::uint64_t work_at_localizing_ = 0;
    std::uint64_t localizing_price_ = 1; // In steps per constraint.
};

GroebnerModule::GroebnerModule(Ring& ring, const GroebnerSettings& settings)
    : Module{ring}, implementation_{std::make_unique<Implementation>(*this, settings)} {}

GroebnerModule::~GroebnerModule() = default;

void GroebnerModule::on_inform(const Constraint& constraint) {
    implementation_->propagator.inform(constraint);
}

void GroebnerModule::on_add(ConstraintId id, const Constraint& constraint) {
    implementation_->states.add(id, constraint);
    implementation_->repair.encourage(400 + 100 * constraint.polynomial().size());
}

void GroebnerModule::on_remove(ConstraintId id) {
    implementation_->states.remove(id);
    implementation_->repair.encourage(200);
}

Answer GroebnerModule::on_check(Budget& budget, Effort effort) {
    try {
        return implementation_->check(budget, effort);
    } catch (const std::bad_alloc&) {
        implementation_->states.distrust_top();
        throw;
    }
}

std::vector<Polynomial> GroebnerModule::basis(Budget& budget) {
    groebner::StateStack& states = implementation_->states;
    implementation_->deduction.close_probe();
    implementation_->synchronize();
    if (!states.absorb(budget, Effort::full) || !states.saturate(budget)) {
        throw BudgetExhausted{};
    }
    const groebner::ScratchLevel level{implementation_->deduction.ideal().trail()};
    return implementation_->deduction.ideal().reduced_basis(budget);
}

std::optional<std::vector<Constraint>> GroebnerModule::pass(Budget& budget) {
    if (!implementation_->passes || !implementation_->states.has_assumed_all()) {
        return std::nullopt;
    }
    return implementation_->passing.constraints(budget);
}

std::vector<ConstraintId> GroebnerModule::explain(std::span<const std::size_t> positions) {
    Budget unlimited;
    return groebner::peel(implementation_->passing.explain(positions), *this, unlimited);
}

void GroebnerModule::lift(const Model& model, Budget& budget) {
    implementation_->passing.lift(
        model, [&](VariableIndex variable, const Real& value) { assign(variable, value); }, budget);
}

void GroebnerModule::report(Statistics& statistics) const {
    const groebner::Counters& counters = implementation_->deduction.ideal().counters();
    statistics["groebner.linear_equations"] += counters.linear_equations;
    statistics["groebner.nonlinear_elements"] += counters.nonlinear_elements;
    statistics["groebner.pairs"] += counters.pairs;
    statistics["groebner.chained_pairs"] += counters.chained;
    statistics["groebner.s_polynomials"] += counters.superpositions;
    statistics["groebner.reductions_to_zero"] += counters.deletions;
}

} // namespace nullsat
