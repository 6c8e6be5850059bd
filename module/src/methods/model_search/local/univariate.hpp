#pragma once

#include <span>
#include <vector>

// Polynomials in floating point, constant first, with a non-zero leading coefficient.
namespace nullsat::local {

double horner(std::span<const double> p, double x);
/// Replaces `roots` by approximate real roots, ascending. One of even multiplicity may be missed.
void approximate_roots(std::span<const double> p, std::vector<double>& roots);

} // namespace nullsat::local
