#pragma once

#include "core/src/basis/schema/pairs.hpp"
#include "core/src/basis/schema/task.hpp"

#include <functional>

namespace nullsat::schema {

/// Takes the leads of new elements. No lead of the basis, and no earlier new lead, may divide one.
using Update = std::function<void(std::vector<Lead>)>;
/// Turns selected pairs into new elements, modulo which and the basis their S-polynomials reduce to zero. It calls
/// `update` once, as soon as it knows their leads, which ends the life of `basis`.
using Reduction =
    std::function<void(std::span<const Pair> selected, std::span<const Lead> basis, const Update& update)>;

/// The completion that Buchberger's algorithm and F4 share. Returns the leads of a minimal Gröbner basis.
/// If the generators were `homogenized` for this run only, a power of the homogeniser counts as a constant.
std::vector<Lead> complete(const std::vector<Lead>& generators, Selection selection, const Reduction& reduce,
                           const Task& task, bool homogenized);

/// Unless the order is graded, reducers can raise degrees and coefficients without bound. Homogeneous input stops that.
template <class C> bool needs_homogenizing(const Elements<C>& generators, const Task& task) {
    const auto is_homogeneous = [](const Element<C>& element) {
        return std::all_of(element.begin(), element.end(),
                           [&](const auto& term) { return term.monomial.degree() == element[0].monomial.degree(); });
    };
    const bool graded = task.order.tags == 0 ? task.order.is_graded() : task.drops_syzygies();
    return !graded && !std::all_of(generators.begin(), generators.end(), is_homogeneous);
}

/// Those of `leads` that no other divides, once each, ascending.
std::vector<Lead> minimal_leads(std::vector<Lead> leads, const Task& task);

} // namespace nullsat::schema
