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
typedef struct nullsat_host nullsat_host;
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

/* How hard a check tries: for a partial assignment, for lemmas that cut off the candidate model, or to the end. */
typedef enum nullsat_effort { NULLSAT_QUICK = 0, NULLSAT_REFINING = 1, NULLSAT_FULL = 2 } nullsat_effort;

/* Why a check gave up. */
typedef enum nullsat_cause {
    NULLSAT_CAUSE_STEPS = 0,
    NULLSAT_CAUSE_TIME = 1,
    NULLSAT_CAUSE_MEMORY = 2,
    NULLSAT_CAUSE_INTERRUPT = 3,
    NULLSAT_CAUSE_TOO_LARGE = 4, /* A degree or a number. */
    NULLSAT_CAUSE_INCOMPLETE = 5 /* The methods ran out of ideas, or the effort was too low. */
} nullsat_cause;

/* Literals as in DIMACS. Where the array holds several clauses, each ends in 0. It lasts until its host is next used.
 */
typedef struct nullsat_literals {
    const int* literals;
    size_t count;
} nullsat_literals;

/* Two shared variables that are equal in the model. If that is implied, `reasons` has true literals that imply it. */
typedef struct nullsat_equality {
    uint32_t left;
    uint32_t right;
    int is_implied;
    nullsat_literals reasons;
} nullsat_equality;

/* A variable's bound, such as "-3/4", or NULL if it has none, and the literal that sets it. The text lasts until its
 * host is next used. */
typedef struct nullsat_bound {
    const char* value;
    int is_strict;
    int reason;
} nullsat_bound;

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
/* The same for a variable that ranges over the integers. */
nullsat_status nullsat_ring_integer_variable(nullsat_ring* ring, const char* name, uint32_t* variable);
/* The same for a variable in the field of `order` elements, a prime in decimal. A constraint over such variables is
 * read modulo the order and takes NULLSAT_EQ or NULLSAT_NE; their values are whole numbers below the order. */
nullsat_status nullsat_ring_field_variable(nullsat_ring* ring, const char* name, const char* order, uint32_t* variable);

/* Polynomials */

/* Reads text such as "(x - 1)^2 * y/2 + 0.5", or "0", over the ring's variables. */
nullsat_status nullsat_polynomial_new(nullsat_ring* ring, const char* text, nullsat_polynomial** polynomial);
void nullsat_polynomial_free(nullsat_polynomial* polynomial);
/* Adds a coefficient, such as "-3/4" or "0.25", times the product of `count` variables, which may repeat. */
nullsat_status nullsat_polynomial_add_term(nullsat_polynomial* polynomial, const char* coefficient,
                                           const uint32_t* variables, size_t count);

/* The polynomial as text. It lasts until the polynomial is next used. */
nullsat_status nullsat_polynomial_text(nullsat_polynomial* polynomial, const char** text);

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

/* After NULLSAT_UNKNOWN. */
nullsat_status nullsat_module_reason_unknown(nullsat_module* module, nullsat_cause* cause);
/* After NULLSAT_UNSAT: the core without what the limits show to be needless, and whether it is known to be minimal. */
nullsat_status nullsat_module_minimal_core(nullsat_module* module, uint64_t steps, double seconds,
                                           const nullsat_constraint** constraints, size_t* count, int* is_minimal);
/* After NULLSAT_UNSAT: a certificate for the core. NULLSAT_ERROR_LIMIT means that none was found. The text lasts until
 * the module is next used. */
nullsat_status nullsat_module_certificate(nullsat_module* module, uint64_t steps, double seconds, const char** text);
/* Gives NULLSAT_ERROR_INPUT unless the certificate refutes the module's present constraints. */
nullsat_status nullsat_module_verify(nullsat_module* module, const char* text);
/* After NULLSAT_UNSAT: an SMT-LIB script of the core, and its proof for nullsat_solver_verify. Unlike a certificate, it
 * serves fields too. NULLSAT_ERROR_LIMIT means that none was found. The texts last until the module is next used. */
nullsat_status nullsat_module_proof(nullsat_module* module, uint64_t steps, double seconds, const char** script,
                                    const char** proof);

/* Hosts: a module as a SAT solver sees it. docs/hosts.md describes each call under its name in C++. */

/* The module must be empty. Only the host may add to it from now on, and all its other functions still work: values,
 * interrupts, the reason for unknown and certificates. `fresh_variable` gives an unused Boolean variable for a lemma's
 * new atom; if it is NULL, such lemmas are dropped. */
nullsat_status nullsat_host_new(nullsat_module* module, int (*fresh_variable)(void* state), void* state,
                                nullsat_host** host);
void nullsat_host_free(nullsat_host* host);

nullsat_status nullsat_host_bind(nullsat_host* host, int literal, const nullsat_polynomial* polynomial,
                                 nullsat_relation relation);
/* What a bound literal stands for. Free the polynomial. */
nullsat_status nullsat_host_atom(nullsat_host* host, int literal, nullsat_polynomial** polynomial,
                                 nullsat_relation* relation);
/* A literal that stands for this, or 0. */
nullsat_status nullsat_host_find(nullsat_host* host, const nullsat_polynomial* polynomial, nullsat_relation relation,
                                 int* literal);
nullsat_status nullsat_host_withdraw(nullsat_host* host, int literal);
nullsat_status nullsat_host_open_scope(nullsat_host* host);
/* `withdrawn` may be NULL. */
nullsat_status nullsat_host_close_scope(nullsat_host* host, nullsat_literals* withdrawn);

nullsat_status nullsat_host_assign(nullsat_host* host, int literal);
nullsat_status nullsat_host_open_level(nullsat_host* host);
nullsat_status nullsat_host_backtrack(nullsat_host* host, size_t level);
nullsat_status nullsat_host_level(nullsat_host* host, size_t* level);

/* Checks the `needed` literals, or all assigned ones if that is NULL. The limits are as for a module. */
nullsat_status nullsat_host_check(nullsat_host* host, const nullsat_literals* needed, nullsat_effort effort,
                                  uint64_t steps, double seconds, nullsat_answer* answer);
nullsat_status nullsat_host_conflict(nullsat_host* host, nullsat_literals* clause);
/* The same, shrunk as by nullsat_module_minimal_core. */
nullsat_status nullsat_host_minimal_conflict(nullsat_host* host, uint64_t steps, double seconds,
                                             nullsat_literals* clause, int* is_minimal);
nullsat_status nullsat_host_propagations(nullsat_host* host, nullsat_literals* clauses);
nullsat_status nullsat_host_implied(nullsat_host* host, nullsat_literals* literals);
nullsat_status nullsat_host_explain(nullsat_host* host, int literal, nullsat_literals* clause);
nullsat_status nullsat_host_lemmas(nullsat_host* host, nullsat_literals* clauses);
nullsat_status nullsat_host_forget(nullsat_host* host, nullsat_literals lemma);
nullsat_status nullsat_host_phase(nullsat_host* host, int literal, int* suggested);
nullsat_status nullsat_host_guess(nullsat_host* host, uint32_t variable, nullsat_value* value);
nullsat_status nullsat_host_bounds(nullsat_host* host, uint32_t variable, nullsat_bound* lower, nullsat_bound* upper);
nullsat_status nullsat_host_equalities(nullsat_host* host, const uint32_t* shared, size_t count, uint64_t steps,
                                       double seconds, const nullsat_equality** equalities, size_t* found);

/* A proof that a conflict clause, a lemma or an explanation is valid, and the SMT-LIB script that it refutes. `farkas`
 * is NULL, or has a number such as "-3/4" for each literal, as docs/proofs.md describes. */
typedef struct nullsat_witness {
    const char* script;
    const char* proof;
    const char* const* farkas;
} nullsat_witness;
/* NULLSAT_ERROR_LIMIT means that none was found. The texts last until the next witness. */
nullsat_status nullsat_host_witness(nullsat_host* host, nullsat_literals clause, uint64_t steps, double seconds,
                                    nullsat_witness* witness);
/* Gives NULLSAT_ERROR_INPUT unless the proof shows the clause to be valid. */
nullsat_status nullsat_host_verify(nullsat_host* host, nullsat_literals clause, const char* proof);

/* Runs the program's engines on your clauses over the bound atoms, whatever is assigned. After NULLSAT_SAT, `result`
 * has the true literal of each variable, and nullsat_module_value the model; after NULLSAT_UNSAT, assumptions that are
 * enough for it. A search with the same arguments as the last goes on from there. */
nullsat_status nullsat_host_search(nullsat_host* host, nullsat_literals clauses, nullsat_literals assumptions,
                                   uint64_t steps, double seconds, nullsat_answer* answer, nullsat_literals* result);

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
/* Gives NULLSAT_ERROR_INPUT unless the proof, from get-proof, refutes a check of the script. That is number `check`. */
nullsat_status nullsat_solver_verify(nullsat_solver* solver, const char* script, const char* proof, size_t* check);
/* A Coq file that states and proves that check. The text lasts until the solver is next used. */
nullsat_status nullsat_solver_export_coq(nullsat_solver* solver, const char* script, const char* proof,
                                         const char** coq);

#ifdef __cplusplus
}
#endif

#endif
