#include <nullsat/module/groebner_module.hpp>

#include "core/src/support/floating_point.hpp"
#include "module/src/contract/back_off.hpp"
#include "module/src/methods/groebner/lemmas.hpp"
#include "module/src/methods/groebner/localize.hpp"
#include "module/src/methods/groebner/passing.hpp"
#include "module/src/methods/groebner/peel.hpp"
#include "module/src/methods/groebner/propagator.hpp"
#include "module/src/methods/groebner/repair.hpp"
#include "module/src/methods/groebner/scratch_level.hpp"

#ifndef NULLSAT_MINIMAL
#include "module/src/methods/groebner/solving/stage.hpp"
#endif

namespace nullsat {

class GroebnerModule::Implementation final : groebner::Repair::Candidate {
public:
    Implementation(GroebnerModule& module, const GroebnerSettings& settings)
        : passes{settings.pass && !settings.equalize}, deduction{module.ring(), settings}, passing{deduction, states,
                                                                                                   settings},
          lemmas{deduction, states, settings.lemma_limit}, module_{module}, solves_{settings.solve &&
                                                                                    !settings.equalize} {
        propagator.emplace(deduction, states, module);
    }

    // Listing 2 of Junges et al. Where this says `unknown`, the manager goes on with lines 9 to 11: `pass` gives the
    // basis to the backends, and `explain` takes their infeasible subset back.
    Answer check(Budget& budget, Effort effort) {
        if (is_refuted()) {
            return module_.conflict(conflict_);
        }
        synchronize();                                      // 5: A holds what has arrived since the last check.
        const Answer answer = extend_basis(budget, effort); // 6, 7: G := Groebner(G ∪ A), and A := ∅.
        if (deduction.conflict() != nullptr) {              // 8: if G = {1},
            return module_.conflict(reason_set(budget));    //   return (unsat, C_rsn(1 = 0)).
        }
        return answer;
    }

    void synchronize() {
        if (!states.is_synchronized()) {
            states.synchronize();
            propagator->rewind();
            lemmas.rewind();
            passing.invalidate();
            is_new_problem_ = true;
        }
    }

    const bool passes;
    groebner::Deduction deduction;
    groebner::StateStack states{deduction};
    std::optional<groebner::Propagator> propagator;
    groebner::Passing passing;
    groebner::Lemmas lemmas;
    groebner::Repair repair{deduction, *this};

private:
    // A conflict stands for as long as its constraints do, whatever else has changed.
    bool is_refuted() {
        if (!std::all_of(conflict_.begin(), conflict_.end(), [&](ConstraintId id) { return module_.contains(id); })) {
            conflict_.clear();
        }
        return !conflict_.empty();
    }

    // Works in stages, from cheap to costly, and stops early at a model or a conflict.
    Answer extend_basis(Budget& budget, Effort effort) {
        if (!deduction.is_probing()) {
            if (!goes_on(states.absorb(budget, effort))) {
                return Answer::unknown;
            }
            share(budget);
            if (effort != Effort::quick && repair.attempt(budget)) {
                return Answer::sat;
            }
        }
        return effort == Effort::quick                                    ? Answer::unknown
               : effort == Effort::full && solves_ && states.degree() > 1 ? saturate_and_solve(budget)
                                                                          : saturate(budget);
    }

    [[nodiscard]] bool goes_on(bool stage_is_done) const { return stage_is_done && deduction.conflict() == nullptr; }

    Answer saturate(Budget& budget) {
        const groebner::Index solved = deduction.ideal().basis().solved_count();
        const bool is_probing = deduction.is_probing();
        const bool is_saturated = is_probing || goes_on(states.saturate(budget));
        if (is_saturated && !is_probing) {
            share(budget);
            if (deduction.ideal().basis().solved_count() > solved) {
                repair.encourage(0);
            }
        }
        if (is_saturated && goes_on(deduction.probe(budget)) && repair.attempt(budget)) {
            return Answer::sat;
        }
        return deduction.conflict() != nullptr ? Answer::unsat : Answer::unknown;
    }

#ifdef NULLSAT_MINIMAL
    Answer saturate_and_solve(Budget& budget) {
        return saturate(budget);
    }
#else
    Answer saturate_and_solve(Budget& budget) {
        if (std::exchange(is_new_problem_, false)) {
            solving_.restart();
        }
        const Answer answer = solving_.run([this](Budget& turn) { return saturate(turn); }, values(), budget);
        if (answer == Answer::unknown || !solving_.has_answered()) {
            is_new_problem_ = answer != Answer::unknown;
            return answer;
        }
        if (answer == Answer::unsat) {
            return module_.conflict(conflict_ = groebner::peel(solving_.conflict(budget), module_, budget));
        }
        solving_.lift([this](VariableIndex variable, const Real& value) { assign(variable, value); }, budget);
        return answer;
    }
#endif

    const std::vector<ConstraintId>& reason_set(Budget& budget) {
        constexpr std::size_t small_enough = 10;
        const auto premises = deduction.ideal().origins().premises(deduction.conflict()->origin, budget);
        conflict_ = groebner::peel(states.ids(premises), module_, budget);
        // Localizing passes over all constraints, and is paid for by the work since its last try.
        const std::uint64_t work = states.work() - std::exchange(work_at_conflict_, states.work());
        localizing_pace_.earn(work);
        if (conflict_.size() > small_enough && localizing_pace_.is_due()) {
            Budget allowance = budget.slice(std::min<std::uint64_t>(work, 50'000) + states.assumed());
            auto local = groebner::localize(conflict_, module_, states, allowance);
            local ? localizing_pace_.note_success() : void();
            localizing_pace_.note_failure(states.assumed());
            conflict_ = std::move(local).value_or(conflict_);
        }
        return conflict_;
    }

    void share(Budget& budget) {
        for (Propagation& propagation : propagator->run(budget)) {
            module_.propagate(std::move(propagation.implied), std::move(propagation.reasons));
        }
        for (Lemma& lemma : lemmas.run(budget)) {
            module_.learn(std::move(lemma));
        }
    }

    [[nodiscard]] const Model& values() const override {
        return module_.candidate();
    }
    void assign(VariableIndex variable, const Real& value) override {
        module_.assign(variable, value);
    }
    std::vector<const Constraint*> violated(Budget& budget) override {
        std::vector<const Constraint*> constraints;
        for (const ConstraintId id : module_.violated(budget)) {
            constraints.push_back(&module_.constraint(id));
        }
        return constraints;
    }

    GroebnerModule& module_;
    const bool solves_;
    bool is_new_problem_ = true;
#ifndef NULLSAT_MINIMAL
    groebner::SolvingStage solving_{module_, passing};
#endif
    std::vector<ConstraintId> conflict_;
    std::uint64_t work_at_conflict_ = 0;
    BackOff localizing_pace_{2, 0, 0};
};

GroebnerModule::GroebnerModule(Ring& ring, const GroebnerSettings& settings)
    : Module{ring}, implementation_{std::make_unique<Implementation>(*this, settings)} {}

GroebnerModule::~GroebnerModule() = default;

void GroebnerModule::on_inform(const Constraint& constraint) {
    implementation_->propagator->inform(constraint);
}

void GroebnerModule::on_forget_informed() {
    implementation_->propagator.emplace(implementation_->deduction, implementation_->states, *this);
}

void GroebnerModule::on_forget_lemmas() {
    implementation_->lemmas.forget();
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
    const DefaultFloatingPoint guard;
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
