#include "solver/src/capi/boundary.hpp"

#include <nullsat/solver.hpp>
#include <nullsat/verify.hpp>

using nullsat::capi::guarded;
using nullsat::capi::required;

struct nullsat_solver {
    nullsat::capi::Message& message() { return last_error; }

    nullsat::Solver solver;
    nullsat::capi::Message last_error{};
    std::string replies;
    nullsat::capi::ValueText value;
};

const char* nullsat_version(void) {
    return nullsat::version();
}

nullsat_solver* nullsat_solver_new(void) {
    return nullsat::capi::make_or_null<nullsat_solver>();
}

void nullsat_solver_free(nullsat_solver* solver) {
    delete solver;
}

const char* nullsat_solver_error(const nullsat_solver* solver) {
    return solver == nullptr ? "the solver is null" : solver->last_error.data();
}

nullsat_status nullsat_solver_set_option(nullsat_solver* solver, const char* name, const char* value) {
    return guarded(solver, [&] { solver->solver.set_option(required(name, "name"), required(value, "value")); });
}

nullsat_status nullsat_solver_run(nullsat_solver* solver, const char* script, const char** replies) {
    return guarded(solver, [&] {
        required(replies, "replies");
        const std::size_t earlier_errors = solver->solver.errors();
        solver->replies = solver->solver.run(required(script, "script"));
        *replies = solver->replies.c_str();
        if (const std::size_t errors = solver->solver.errors() - earlier_errors; errors > 0) {
            throw nullsat::InputError{std::to_string(errors) + " of the commands failed; the replies say why"};
        }
    });
}

nullsat_status nullsat_solver_verify(nullsat_solver* solver, const char* script, const char* proof, size_t* check) {
    return guarded(solver, [&] {
        required(check, "check");
        *check = nullsat::verify_proof(required(script, "script"), required(proof, "proof"));
    });
}

nullsat_status nullsat_solver_export_coq(nullsat_solver* solver, const char* script, const char* proof,
                                         const char** coq) {
    return guarded(solver, [&] {
        required(coq, "coq");
        solver->replies = nullsat::export_coq(required(script, "script"), required(proof, "proof"));
        *coq = solver->replies.c_str();
    });
}

void nullsat_solver_interrupt(nullsat_solver* solver) {
    if (solver != nullptr) {
        solver->solver.interrupt();
    }
}

nullsat_status nullsat_solver_value(nullsat_solver* solver, const char* term, nullsat_value* value) {
    return guarded(solver, [&] {
        *required(value, "value") = solver->value.describe(solver->solver.value(required(term, "term")));
    });
}
