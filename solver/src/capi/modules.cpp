#include "solver/src/capi/handles.hpp"

using nullsat::capi::guarded;
using nullsat::capi::required;

namespace nullsat::capi {

Constraint RingOwner::constraint(const nullsat_polynomial* polynomial, nullsat_relation relation) const {
    if (required(polynomial, "polynomial")->shared != shared) {
        throw UsageError{"the polynomial and the module belong to different rings"};
    }
    if (relation < NULLSAT_LT || relation > NULLSAT_GE) {
        throw UsageError{"the relation is none of NULLSAT_LT to NULLSAT_GE"};
    }
    return {Polynomial{&ring(), polynomial->terms}, static_cast<Relation>(relation)};
}

Budget ModuleState::budget(std::uint64_t steps, double seconds) {
    if (!(seconds >= 0)) {
        throw UsageError{"the time limit is negative, or not a number"};
    }
    Budget limits{steps == 0 ? Budget::unlimited : steps};
    if (seconds > 0) {
        limits.limit_time(std::chrono::duration<double>{seconds});
    }
    interrupt = false;
    return limits.watch(interrupt);
}

nullsat_answer answer_code(Answer answer) {
    return answer == Answer::sat ? NULLSAT_SAT : answer == Answer::unsat ? NULLSAT_UNSAT : NULLSAT_UNKNOWN;
}

namespace {

void give_core(nullsat_module& module, const std::vector<ConstraintId>& ids, const nullsat_constraint** constraints,
               std::size_t* count) {
    required(constraints, "constraints");
    required(count, "count");
    module.core.clear();
    for (const ConstraintId id : ids) {
        module.core.push_back({id.slot, id.owner, id.generation});
    }
    *constraints = module.core.data();
    *count = module.core.size();
}

std::vector<Constraint> constraints_of(const Module& module, const std::vector<ConstraintId>& ids) {
    std::vector<Constraint> constraints;
    constraints.reserve(ids.size());
    for (const ConstraintId id : ids) {
        constraints.push_back(module.constraint(id));
    }
    return constraints;
}

} // namespace
} // namespace nullsat::capi

nullsat_ring* nullsat_ring_new(void) {
    return nullsat::capi::make_or_null<nullsat_ring>();
}

void nullsat_ring_free(nullsat_ring* ring) {
    delete ring;
}

const char* nullsat_ring_error(const nullsat_ring* ring) {
    return ring == nullptr ? "the ring is null" : ring->message().data();
}

nullsat_status nullsat_ring_variable(nullsat_ring* ring, const char* name, uint32_t* variable) {
    return guarded(ring, [&] {
        required(variable, "variable");
        *variable = ring->ring().variable(required(name, "name")).index();
    });
}

nullsat_status nullsat_ring_integer_variable(nullsat_ring* ring, const char* name, uint32_t* variable) {
    return guarded(ring, [&] {
        required(variable, "variable");
        *variable = ring->ring().integer_variable(required(name, "name")).index();
    });
}

nullsat_status nullsat_ring_field_variable(nullsat_ring* ring, const char* name, const char* order,
                                           uint32_t* variable) {
    return guarded(ring, [&] {
        required(variable, "variable");
        const nullsat::Rational prime = nullsat::Rational::parse(required(order, "order"));
        *variable = ring->ring().field_variable(required(name, "name"), prime).index();
    });
}

nullsat_status nullsat_polynomial_new(nullsat_ring* ring, const char* text, nullsat_polynomial** polynomial) {
    return guarded(ring, [&] {
        required(polynomial, "polynomial");
        std::vector<nullsat::Term> terms = nullsat::parse_polynomial(ring->ring(), required(text, "text")).take_terms();
        *polynomial = new nullsat_polynomial{{ring->shared}, std::move(terms)};
    });
}

void nullsat_polynomial_free(nullsat_polynomial* polynomial) {
    delete polynomial;
}

nullsat_status nullsat_polynomial_add_term(nullsat_polynomial* polynomial, const char* coefficient,
                                           const uint32_t* variables, size_t count) {
    return guarded(polynomial, [&] {
        std::vector<nullsat::Power> powers;
        for (const uint32_t variable : nullsat::capi::array(variables, count, "variables")) {
            powers.push_back({polynomial->ring().at(variable).index(), 1});
        }
        polynomial->terms.push_back(
            {nullsat::Rational::parse(required(coefficient, "coefficient")), nullsat::Monomial{powers}});
    });
}

nullsat_status nullsat_polynomial_text(nullsat_polynomial* polynomial, const char** text) {
    return guarded(polynomial, [&] {
        polynomial->text = nullsat::Polynomial{&polynomial->ring(), polynomial->terms}.to_string();
        *required(text, "text") = polynomial->text.c_str();
    });
}

nullsat_status nullsat_module_new(nullsat_ring* ring, const char* strategy, nullsat_module** module) {
    return guarded(ring, [&] {
        required(module, "module");
        auto made = std::make_shared<nullsat::capi::ModuleState>();
        made->module = nullsat::make_module(ring->ring(), strategy == nullptr ? "default" : strategy);
        *module = new nullsat_module{{ring->shared}, std::move(made)};
    });
}

void nullsat_module_free(nullsat_module* module) {
    delete module;
}

nullsat_status nullsat_module_add(nullsat_module* module, const nullsat_polynomial* polynomial,
                                  nullsat_relation relation, nullsat_constraint* constraint) {
    return guarded(module, [&] {
        required(constraint, "constraint");
        const nullsat::ConstraintId id = module->state->module->add(module->constraint(polynomial, relation));
        *constraint = {id.slot, id.owner, id.generation};
    });
}

nullsat_status nullsat_module_remove(nullsat_module* module, nullsat_constraint constraint) {
    return guarded(module, [&] {
        module->state->module->remove({constraint.slot, constraint.owner, constraint.generation});
    });
}

nullsat_status nullsat_module_check(nullsat_module* module, uint64_t steps, double seconds, nullsat_answer* answer) {
    return guarded(module, [&] {
        required(answer, "answer");
        nullsat::Budget budget = module->state->budget(steps, seconds);
        module->state->searched.reset();
        *answer = nullsat::capi::answer_code(module->state->module->check(budget));
    });
}

void nullsat_module_interrupt(nullsat_module* module) {
    if (module != nullptr) {
        module->state->interrupt = true;
    }
}

nullsat_status nullsat_module_core(nullsat_module* module, const nullsat_constraint** constraints, size_t* count) {
    return guarded(module, [&] {
        nullsat::capi::give_core(*module, module->state->module->infeasible_subset(), constraints, count);
    });
}

nullsat_status nullsat_module_value(nullsat_module* module, uint32_t variable, nullsat_value* value) {
    return guarded(module, [&] {
        const nullsat::Model& model =
            module->state->searched ? *module->state->searched : module->state->module->model();
        *required(value, "value") = module->value.describe(model[module->ring().at(variable)]);
    });
}

nullsat_status nullsat_module_reason_unknown(nullsat_module* module, nullsat_cause* cause) {
    return guarded(module, [&] {
        *required(cause, "cause") = static_cast<nullsat_cause>(module->state->module->reason_unknown());
    });
}

nullsat_status nullsat_module_minimal_core(nullsat_module* module, uint64_t steps, double seconds,
                                           const nullsat_constraint** constraints, size_t* count, int* is_minimal) {
    return guarded(module, [&] {
        required(is_minimal, "is_minimal");
        const nullsat::ShrunkSubset core =
            shrink_infeasible_subset(*module->state->module, module->state->budget(steps, seconds));
        nullsat::capi::give_core(*module, core.ids, constraints, count);
        *is_minimal = core.is_minimal ? 1 : 0;
    });
}

nullsat_status nullsat_module_certificate(nullsat_module* module, uint64_t steps, double seconds, const char** text) {
    return guarded(module, [&] {
        required(text, "text");
        const auto core =
            nullsat::capi::constraints_of(*module->state->module, module->state->module->infeasible_subset());
        const nullsat::Certification result = certify(module->ring(), core, module->state->budget(steps, seconds));
        module->text = result.certificate ? result.certificate->to_string() : throw nullsat::LimitError{result.reason};
        *text = module->text.c_str();
    });
}

nullsat_status nullsat_module_verify(nullsat_module* module, const char* text) {
    return guarded(module, [&] {
        const auto all = nullsat::capi::constraints_of(*module->state->module, module->state->module->constraints());
        verify_certificate(module->ring(), all, required(text, "text"));
    });
}
