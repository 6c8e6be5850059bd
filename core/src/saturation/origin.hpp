#pragma once

#include "core/src/saturation/trail.hpp"

#include <nullsat/core/monomial.hpp>

#include <compare>

namespace nullsat::groebner {

/// Where a fact came from: a set of premises, not yet spelled out. `Origins` joins and expands them.
class Origin {
public:
    /// The empty set.
    Origin() = default;
    static Origin premise(Index number) { return {number, premise_tag}; }
    /// Whatever put two variables into one class.
    static Origin path(VariableIndex from, VariableIndex to) {
        return from == to ? Origin{} : from < to ? Origin{from, to} : Origin{to, from};
    }

    [[nodiscard]] bool is_empty() const { return second_ == none; }
    friend auto operator<=>(const Origin&, const Origin&) = default;

private:
    friend class Origins;
    static constexpr Index premise_tag = none - 1;
    static constexpr Index node_tag = none - 2;

    Origin(Index first, Index second) : first_{first}, second_{second} {}

    Index first_ = none;
    Index second_ = none;
};

} // namespace nullsat::groebner
