#include "solver/src/capi/handles.hpp"

#include <nullsat/module/witness.hpp>

using nullsat::capi::guarded;
using nullsat::capi::required;

nullsat_status nullsat_module_proof(nullsat_module* module, uint64_t steps, double seconds, const char** script,
                                    const char** proof) {
    return guarded(module, [&] {
        required(script, "script");
        required(proof, "proof");
        std::vector<nullsat::Constraint> core;
        for (const nullsat::ConstraintId id : module->state->module->infeasible_subset()) {
            core.push_back(module->state->module->constraint(id));
        }
        const nullsat::Witnessing found = find_witness(core, module->state->budget(steps, seconds));
        if (!found.witness) {
            throw nullsat::LimitError{found.reason};
        }
        module->text = script_of(core) + '\0' + found.witness->proof;
        *script = module->text.c_str();
        *proof = &module->text[module->text.find('\0') + 1];
    });
}
