#pragma once

#include "core/src/schema/pairs.hpp"
#include "core/src/schema/task.hpp"

#include <functional>

namespace nullsat::schema {

/// Turns selected pairs into new elements, modulo which and the basis their S-polynomials reduce to zero.
/// No lead of the basis, and no earlier new lead, may divide a new lead.
using Reduction = std::function<std::vector<Lead>(std::span<const Pair> selected, std::span<const Lead> basis)>;

/// The completion that Buchberger's algorithm and F4 share. Returns the leads of a minimal Gröbner basis.
std::vector<Lead> complete(const std::vector<Lead>& generators, Selection selection, const Reduction& reduce,
                           const Task& task);

/// Those of `leads` that no other divides, once each, ascending.
std::vector<Lead> minimal_leads(std::vector<Lead> leads, const Task& task);

} // namespace nullsat::schema
