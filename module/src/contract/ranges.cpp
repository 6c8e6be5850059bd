#include "module/src/contract/ranges.hpp"

#include "core/src/polynomial/operations.hpp"
#include "module/src/contract/integers.hpp"

#include <algorithm>

namespace nullsat {
namespace {

std::optional<VariableIndex> bounded_variable(const ClauseSet& set, Literal literal) {
    if (!set.is_atom(literal) || set.constraint(literal).degree() != 1) {
        return std::nullopt;
    }
    const Polynomial& p = set.atoms[variable_of(literal)]->polynomial();
    const bool is_alone = p.size() == (constant_term(p).is_zero() ? 1 : 2);
    return is_alone ? std::optional{p.leading_monomial()[0].variable} : std::nullopt;
}

// The furthest that some literal lets the variable go in this direction.
std::optional<Rational> reach(const ClauseSet& set, const Clause& clause, int direction) {
    std::optional<Rational> furthest;
    for (const Literal literal : clause) {
        const Constraint bound = tightened(set.constraint(literal));
        if (bound.degree() == 0 || allows(bound.relation(), direction)) {
            return std::nullopt;
        }
        const Rational value = -constant_term(bound.polynomial()) / bound.polynomial().leading_coefficient();
        furthest = furthest && direction * *furthest > direction * value ? furthest : value;
    }
    return furthest;
}

} // namespace

std::map<VariableIndex, Range> read_ranges(const ClauseSet& set) {
    std::map<VariableIndex, Range> ranges;
    for (const Clause& clause : set.clauses) {
        const std::optional<VariableIndex> x = clause.empty() ? std::nullopt : bounded_variable(set, clause.front());
        if (!x || !std::ranges::all_of(clause, [&](Literal literal) { return bounded_variable(set, literal) == x; })) {
            continue;
        }
        auto& [least, most] = ranges[*x];
        if (const std::optional<Rational> low = reach(set, clause, -1)) {
            least = std::max(*low, least.value_or(*low));
        }
        if (const std::optional<Rational> high = reach(set, clause, 1)) {
            most = std::min(*high, most.value_or(*high));
        }
    }
    return ranges;
}

} // namespace nullsat
