#include "module/src/methods/interval/refuter.hpp"

#include "module/src/methods/interval/analysis.hpp"

#include <set>

namespace nullsat::interval {

Constraint Refuter::bound(EventIndex time) {
    const Event& event = propagator_.box().event(time);
    if (event.bound.value == infinity) {
        return lt(0, 0);
    }
    const Term term{event.side == lower ? 1 : -1, propagator_.network().monomial(event.quantity)};
    return {Polynomial::from_sorted(&ring(), {term}) - Rational::from_double(event.bound.value),
            event.bound.open ? Relation::gt : Relation::ge};
}

std::vector<Constraint> Refuter::constraints(const Conflict& conflict) {
    std::vector<Constraint> found;
    for (const std::uint32_t sum : conflict.sums) {
        found.push_back(facts()[sum]);
    }
    for (const EventIndex time : conflict.events) {
        if (time != no_event) {
            found.push_back(bound(time));
        }
    }
    return found;
}

Answer Refuter::run(Budget& budget) {
    while (!propagator_.propagate(budget)) {
        const std::size_t held = propagator_.network().sums().size();
        if (held == facts().size()) {
            return Answer::unknown;
        }
        propagator_.push(facts()[held]);
    }
    const Conflict conflict = *propagator_.propagate(budget);
    log().lemma(constraints(conflict));
    std::set<EventIndex> needed{conflict.events.begin(), conflict.events.end()};
    for (needed.erase(no_event); !needed.empty();) {
        const EventIndex time = needed.extract(*needed.rbegin()).value();
        const Conflict cause = antecedents(time, propagator_.network(), propagator_.box());
        std::vector<Constraint> step = constraints(cause);
        step.push_back(!bound(time));
        log().lemma(step);
        needed.insert(cause.events.begin(), cause.events.end());
    }
    return Answer::unsat;
}

} // namespace nullsat::interval
