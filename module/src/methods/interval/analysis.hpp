#pragma once

#include "core/src/support/debt.hpp"
#include "module/src/methods/interval/box.hpp"

#include <span>

namespace nullsat::interval {

/// Traces a conflict back through the trail, until its only events are decisions. Both lists come back ascending.
/// `refutations` are what the causes of that kind refer to. Adds its cost to `debt`.
Conflict analyse(Conflict conflict, const Network& network, const Box& box, std::span<const Conflict> refutations,
                 Debt& debt);

/// What the rule of an event read. The event is no decision, nor the refutation of one.
Conflict antecedents(EventIndex time, const Network& network, const Box& box);

} // namespace nullsat::interval
