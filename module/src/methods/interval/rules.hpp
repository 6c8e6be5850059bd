#pragma once

#include "module/src/methods/interval/network.hpp"

#include <span>

// What the rules say of some ranges. Propagation and its explanation must agree, so both come here.
namespace nullsat::interval {

/// The values of the linear form, given the ranges of all quantities.
Interval enclose(const Sum& sum, std::span<const Interval> ranges);
/// The values of a product, given the ranges of all quantities.
Interval enclose(std::span<const Factor> factors, std::span<const Interval> ranges);
/// Whether the sum fails, or holds, wherever its linear form is in `values`.
bool fails_throughout(const Sum& sum, const Interval& values);
bool holds_throughout(const Sum& sum, const Interval& values);

/// `members` has the range of each factor's base, then that of the product. Gives the one at `target` as the others
/// narrow it.
Interval narrow_member(std::span<const Factor> factors, std::span<const Interval> members, std::size_t target);

} // namespace nullsat::interval
