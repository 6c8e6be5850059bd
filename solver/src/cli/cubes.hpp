#pragma once

#include "solver/src/smtlib/printer.hpp"

namespace nullsat::cli {

/// Conditions, in SMT-LIB.
using Cube = std::vector<std::string>;

/// `count` cubes of which each assignment satisfies exactly one; fewer if the formulas offer nothing to split on.
/// It splits on the atoms that decide most disjunctions, then halves the ranges of the most used numbers.
std::vector<Cube> make_cubes(const term::Store& store, std::span<const term::Ref> formulas,
                             const smtlib::Printer& printer, std::size_t count);

} // namespace nullsat::cli
