#pragma once

// The proof checker. It solves nothing, and docs/proofs.md says what it trusts. Link nullsat::solver.

#include <nullsat/module/witness.hpp>

namespace nullsat {

/// Checks that `proof` shows a check of the SMT-LIB script to be unsatisfiable, and returns its number, from 1. If it
/// does not, throws `InputError`, which names the line and the cause. Throws `BudgetExhausted`.
std::size_t verify_proof(std::string_view script, std::string_view proof, Budget& budget);
inline std::size_t verify_proof(std::string_view script, std::string_view proof, Budget&& budget = {}) {
    return verify_proof(script, proof, budget);
}

inline void verify_witness(std::span<const Constraint> constraints, const Witness& witness, Budget&& budget = {}) {
    verify_proof(script_of(constraints), witness.proof, budget);
}

/// A Coq file that states the check over the reals and proves it. Throws as `verify_proof` does, and `InputError` for a
/// proof with cell lemmas or a problem with integers or finite fields.
std::string export_coq(std::string_view script, std::string_view proof, Budget& budget);
inline std::string export_coq(std::string_view script, std::string_view proof, Budget&& budget = {}) {
    return export_coq(script, proof, budget);
}

} // namespace nullsat
