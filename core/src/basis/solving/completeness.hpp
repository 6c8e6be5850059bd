#pragma once

#include "core/src/basis/solving/parametrise.hpp"

namespace nullsat::solving {

/// Whether the claim has the right dimension and count, and its parts hold each solution once and nothing else.
bool proves_solutions(const Parametrised& claim, const schema::Elements<Rational>& equations, const schema::Task& task);

} // namespace nullsat::solving
