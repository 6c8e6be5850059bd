#pragma once

#include "module/src/prover/question.hpp"
#include "solver/src/checker/script.hpp"

namespace nullsat::proof {

/// The checker's reading of a script's last check, in the lines of a book: its assertions, its assumptions, and the
/// definitions that they reach.
Question translate(checker::Script& script, Book& book, Budget& budget);

} // namespace nullsat::proof
