#pragma once

#include <nullsat/module/module.hpp>

namespace nullsat {

/// Why work under `budget` ended without an answer.
inline UnknownCause cause_of(const Budget& budget, bool has_met_limit) {
    switch (budget.limit_reached()) {
    case Limit::steps:
        return UnknownCause::steps;
    case Limit::time:
        return UnknownCause::time;
    case Limit::memory:
        return UnknownCause::memory;
    case Limit::interrupt:
        return UnknownCause::interrupt;
    default:
        return has_met_limit ? UnknownCause::too_large : UnknownCause::incomplete;
    }
}

} // namespace nullsat
