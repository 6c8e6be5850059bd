/* The C interface of nullsat. docs/c-api.md is its guide.
 *
 * No exception leaves these functions. One that fails returns a status other than NULLSAT_OK and leaves its outputs
 * alone; nullsat_ring_error or nullsat_solver_error then says why. Handles may be freed in any order, and freeing NULL
 * does nothing. Strings are UTF-8.
 *
 * A ring with its polynomials and modules belongs to one thread at a time, and so does a solver. Only the two
 * interrupt functions may be called from another thread, or from a signal handler. */
#ifndef NULLSAT_NULLSAT_H
#define NULLSAT_NULLSAT_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct nullsat_ring nullsat_ring;
typedef struct nullsat_polynomial nullsat_polynomial;
typedef struct nullsat_module nullsat_module;
typedef struct nullsat_solver nullsat_solver;

typedef enum nullsat_status {
    NULLSAT_OK = 0,
    NULLSAT_ERROR_USAGE = 1, /* A contract was broken, as by a null pointer or a stale constraint. */
    NULLSAT_ERROR_INPUT = 2, /* Text could not be read. */
    NULLSAT_ERROR_LIMIT = 3, /* A degree or a size is too large. */
    NULLSAT_ERROR_MEMORY = 4,
    NULLSAT_ERROR_INTERNAL = 5
} nullsat_status;

/* The codes that SAT solvers use. */
typedef enum nullsat_answer { NULLSAT_UNKNOWN = 0, NULLSAT_SAT = 10, NULLSAT_UNSAT = 20 } nullsat_answer;

/* How a polynomial compares with zero. */
typedef enum nullsat_relation {
    NULLSAT_LT = 1,
    NULLSAT_EQ = 2,
    NULLSAT_LE = 3,
    NULLSAT_GT = 4,
    NULLSAT_NE = 5,
    NULLSAT_GE = 6
} nullsat_relation;

/* Names a constraint in one module until it is removed. Slots are small, dense and reused; generations are not. */
typedef struct nullsat_constraint {
    uint32_t slot;
    uint32_t owner; /* Tells modules apart, so that another one's constraint is refused. */
    uint64_t generation;
} nullsat_constraint;

/* An exact real algebraic number. Its strings, such as "-3/4", last until its module or solver is next used. */
typedef struct nullsat_value {
    double approximation;
    size_t degree;                   /* Of the minimal polynomial: 1 for a rational. */
    const char* const* coefficients; /* Its degree + 1 integer coefficients, the constant first. */
    const char* lower;               /* Bounds that hold this root and no other. For a rational, both are its value. */
    const char* upper;
} nullsat_value;

const char* nullsat_version(void);

/* Rings */

/* Returns NULL if memory has run out. */
nullsat_ring* nullsat_ring_new(void);
void nullsat_ring_free(nullsat_ring* ring);
/* The message of the last failed call on this ring, its polynomials or its modules. It lasts until the next one. */
const char* nullsat_ring_error(const nullsat_ring* ring);
/* The variable of this name, created on first use. Variables are numbered from 0. */
nullsat_status nullsat_ring_variable(nullsat_ring* ring, const char* name, uint32_t* variable);

/* Polynomials */

/* Reads text such as "(x - 1)^2 * y/2 + 0.5", or "0", over the ring's variables. */
nullsat_status nullsat_polynomial_new(nullsat_ring* ring, const char* text, nullsat_polynomial** polynomial);
void nullsat_polynomial_free(nullsat_polynomial* polynomial);
/* Adds a coefficient, such as "-3/4" or "0.25", times the product of `count` variables, which may repeat. */
nullsat_status nullsat_polynomial_add_term(nullsat_polynomial* polynomial, const char* coefficient,
                                           const uint32_t* variables, size_t count);

/* Modules: incremental solvers for a conjunction of constraints */

/* `strategy` is a name or a tree, as in docs/strategies.md. NULL means "default". */
nullsat_status nullsat_module_new(nullsat_ring* ring, const char* strategy, nullsat_module** module);
void nullsat_module_free(nullsat_module* module);
/* Adds "polynomial relation 0". The polynomial, which must be of the module's ring, is copied. */
nullsat_status nullsat_module_add(nullsat_module* module, const nullsat_polynomial* polynomial,
                                  nullsat_relation relation, nullsat_constraint* constraint);
/* Removes in any order; the newest is the cheapest. */
nullsat_status nullsat_module_remove(nullsat_module* module, nullsat_constraint constraint);
/* Gives up with NULLSAT_UNKNOWN after `steps` or `seconds`; 0 means no limit. The next check goes on from there. */
nullsat_status nullsat_module_check(nullsat_module* module, uint64_t steps, double seconds, nullsat_answer* answer);
/* Makes the running check give up. */
void nullsat_module_interrupt(nullsat_module* module);
/* After NULLSAT_UNSAT: constraints that have no common solution. The array lasts until the module is next used. */
nullsat_status nullsat_module_core(nullsat_module* module, const nullsat_constraint** constraints, size_t* count);
/* After NULLSAT_SAT: a variable's value. */
nullsat_status nullsat_module_value(nullsat_module* module, uint32_t variable, nullsat_value* value);

/* The SMT-LIB solver */

/* Returns NULL if memory has run out. */
nullsat_solver* nullsat_solver_new(void);
void nullsat_solver_free(nullsat_solver* solver);
/* The message of the last failed call on this solver. It lasts until the next one. */
const char* nullsat_solver_error(const nullsat_solver* solver);
/* Does what --name=value does on the command line. */
nullsat_status nullsat_solver_set_option(nullsat_solver* solver, const char* name, const char* value);
/* Runs whole commands. The replies, one a line, last until the next run. If any is an (error ...), the status is
 * NULLSAT_ERROR_INPUT; the other commands have still run, and `replies` is still set. */
nullsat_status nullsat_solver_run(nullsat_solver* solver, const char* script, const char** replies);
/* Makes the running check, or else the next one of the current run, give up. */
void nullsat_solver_interrupt(nullsat_solver* solver);
/* After sat: the value of a real term, such as "x". */
nullsat_status nullsat_solver_value(nullsat_solver* solver, const char* term, nullsat_value* value);

#ifdef __cplusplus
}
#endif

#endif
