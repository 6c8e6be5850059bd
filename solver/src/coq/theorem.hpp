#pragma once

#include "solver/src/checker/proof.hpp"
#include "solver/src/coq/problem.hpp"

namespace nullsat::coq {

/// The definitions that a statement uses, then a checker with its proof of soundness.
extern const std::string_view prelude;

/// The whole file, for a proof that has been verified against the script that `problem` listened to.
std::string write_theorem(const checker::Proof& proof, checker::Script& script, Problem& problem);

} // namespace nullsat::coq
