#include "solver/src/capi/boundary.hpp"

#include <nullsat/module/strategy.hpp>

using nullsat::capi::guarded;
using nullsat::capi::required;

namespace nullsat::capi {

/// Polynomials and modules keep their ring alive, so that handles can be freed in any order.
struct RingOwner {
    struct Shared {
        Ring ring;
        Message message{};
    };

    [[nodiscard]] Ring& ring() const { return shared->ring; }
    [[nodiscard]] Message& message() const { return shared->message; }

    std::shared_ptr<Shared> shared = std::make_shared<Shared>();
};

} // namespace nullsat::capi

struct nullsat_ring : nullsat::capi::RingOwner {};

struct nullsat_polynomial : nullsat::capi::RingOwner {
    /// Unsorted, so that adding one takes constant time.
    std::vector<nullsat::Term> terms;
};

struct nullsat_module : nullsat::capi::RingOwner {
    std::unique_ptr<nullsat::Module> module;
    std::atomic<bool> interrupt = false;
    std::vector<nullsat_constraint> core{};
    nullsat::capi::ValueText value{};
};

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
        for (const uint32_t variable : std::span{count == 0 ? variables : required(variables, "variables"), count}) {
            powers.push_back({polynomial->ring().at(variable).index(), 1});
        }
        polynomial->terms.push_back(
            {nullsat::Rational::parse(required(coefficient, "coefficient")), nullsat::Monomial{powers}});
    });
}

nullsat_status nullsat_module_new(nullsat_ring* ring, const char* strategy, nullsat_module** module) {
    return guarded(ring, [&] {
        required(module, "module");
        auto made = nullsat::make_module(ring->ring(), strategy == nullptr ? "default" : strategy);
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
        if (required(polynomial, "polynomial")->shared != module->shared) {
            throw nullsat::UsageError{"the polynomial and the module belong to different rings"};
        }
        if (relation < NULLSAT_LT || relation > NULLSAT_GE) {
            throw nullsat::UsageError{"the relation is none of NULLSAT_LT to NULLSAT_GE"};
        }
        const nullsat::ConstraintId id = module->module->add(
            {nullsat::Polynomial{&module->ring(), polynomial->terms}, static_cast<nullsat::Relation>(relation)});
        *constraint = {id.slot, id.owner, id.generation};
    });
}

nullsat_status nullsat_module_remove(nullsat_module* module, nullsat_constraint constraint) {
    return guarded(module, [&] { module->module->remove({constraint.slot, constraint.owner, constraint.generation}); });
}

nullsat_status nullsat_module_check(nullsat_module* module, uint64_t steps, double seconds, nullsat_answer* answer) {
    return guarded(module, [&] {
        required(answer, "answer");
        if (!(seconds >= 0)) {
            throw nullsat::UsageError{"the time limit is negative, or not a number"};
        }
        nullsat::Budget budget{steps == 0 ? nullsat::Budget::unlimited : steps};
        if (seconds > 0) {
            budget.limit_time(std::chrono::duration<double>{seconds});
        }
        module->interrupt = false;
        const nullsat::Answer found = module->module->check(budget.watch(module->interrupt));
        *answer = found == nullsat::Answer::sat     ? NULLSAT_SAT
                  : found == nullsat::Answer::unsat ? NULLSAT_UNSAT
                                                    : NULLSAT_UNKNOWN;
    });
}

void nullsat_module_interrupt(nullsat_module* module) {
    if (module != nullptr) {
        module->interrupt = true;
    }
}

nullsat_status nullsat_module_core(nullsat_module* module, const nullsat_constraint** constraints, size_t* count) {
    return guarded(module, [&] {
        required(constraints, "constraints");
        required(count, "count");
        module->core.clear();
        for (const nullsat::ConstraintId id : module->module->infeasible_subset()) {
            module->core.push_back({id.slot, id.owner, id.generation});
        }
        *constraints = module->core.data();
        *count = module->core.size();
    });
}

nullsat_status nullsat_module_value(nullsat_module* module, uint32_t variable, nullsat_value* value) {
    return guarded(module, [&] {
        *required(value, "value") = module->value.describe(module->module->model()[module->ring().at(variable)]);
    });
}
