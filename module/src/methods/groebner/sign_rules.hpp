#pragma once

#include "module/src/methods/groebner/decomposition.hpp"

namespace nullsat::groebner {

/// The claim that follows for `p` from its decomposition alone.
Claim sign_of(const Polynomial& p, const Decomposition& decomposition, const Prover& prover);

/// Sets a claim against a decomposition of its polynomial, and appends what follows: 1 = 0 if their signs clash; an
/// equation for each summand, if all must vanish; or else narrower signs of atoms.
void apply_sign_rules(const Claim& claim, const Decomposition& decomposition, const Prover& prover,
                      std::vector<Claim>& consequences, Budget& budget);

} // namespace nullsat::groebner
