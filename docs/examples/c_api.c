/* The C interface: a conflict with its core, then a model. */

#include <nullsat/nullsat.h>

#include <stdio.h>
#include <stdlib.h>

static void require(const nullsat_ring* ring, nullsat_status status) {
    if (status != NULLSAT_OK) {
        fprintf(stderr, "%s\n", nullsat_ring_error(ring));
        exit(EXIT_FAILURE);
    }
}

/* Adds "text relation 0". */
static nullsat_constraint add(nullsat_ring* ring, nullsat_module* module, const char* text, nullsat_relation relation) {
    nullsat_polynomial* polynomial;
    nullsat_constraint constraint;
    require(ring, nullsat_polynomial_new(ring, text, &polynomial));
    require(ring, nullsat_module_add(module, polynomial, relation, &constraint));
    nullsat_polynomial_free(polynomial);
    return constraint;
}

int main(void) {
    nullsat_ring* ring = nullsat_ring_new();
    nullsat_module* module;
    uint32_t x, y;
    require(ring, nullsat_ring_variable(ring, "x", &x));
    require(ring, nullsat_ring_variable(ring, "y", &y));
    require(ring, nullsat_module_new(ring, NULL, &module));

    add(ring, module, "x*y - 1", NULLSAT_EQ);
    add(ring, module, "y - 4", NULLSAT_EQ);
    const nullsat_constraint negative = add(ring, module, "x", NULLSAT_LT);

    nullsat_answer answer;
    require(ring, nullsat_module_check(module, 0, 10.0, &answer));
    if (answer == NULLSAT_UNSAT) {
        const nullsat_constraint* core;
        size_t size;
        require(ring, nullsat_module_core(module, &core, &size));
        printf("unsat, with a core of %zu\n", size);
    }

    require(ring, nullsat_module_remove(module, negative));
    require(ring, nullsat_module_check(module, 0, 10.0, &answer));
    if (answer == NULLSAT_SAT) {
        nullsat_value value;
        require(ring, nullsat_module_value(module, x, &value));
        printf("sat: x = %s, or %g\n", value.lower, value.approximation);
    }

    nullsat_module_free(module);
    nullsat_ring_free(ring);
    return EXIT_SUCCESS;
}
