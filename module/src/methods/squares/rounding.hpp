#pragma once

#include "module/src/methods/squares/faces.hpp"

namespace nullsat::squares {

/// Turns the solver's interior solution into weighted squares whose sum the projection sends to zero, exactly. Each
/// element of each basis is among them, and each summand's first factor is its square. Empty if that fails.
std::vector<Summand> round_solution(const Program& program, const Semidefinite& solver, Projection& projection,
                                    const Ring& ring, Budget& budget);

} // namespace nullsat::squares
