#include "module/src/contract/ranges.hpp"

#include "core/src/polynomial/operations.hpp"
#include "module/src/contract/integers.hpp"
#include "module/src/contract/signs.hpp"

#include <algorithm>
#include <nullsat/module/bounds.hpp>

namespace nullsat {
namespace {

std::optional<VariableIndex> bounded_variable(const Constraint& constraint) {
    const Polynomial& p = constraint.polynomial();
    const bool is_alone =
        constraint.degree() == 1 && constraint.field() == nullptr && p.size() == (constant_term(p).is_zero() ? 1 : 2);
    return is_alone ? std::optional{p.leading_monomial()[0].variable} : std::nullopt;
}

std::optional<VariableIndex> bounded_variable(const ClauseSet& set, Literal literal) {
    return set.is_atom(literal) ? bounded_variable(*set.atoms[variable_of(literal)]) : std::nullopt;
}

// How far a constraint on one variable lets it go in this direction.
std::optional<Rational> reach(const Constraint& constraint, int direction) {
    if (allows(constraint.relation(), direction)) {
        return std::nullopt;
    }
    const Relation relation = allows(constraint.relation(), 0) ? or_zero(exactly(-direction)) : exactly(-direction);
    const Constraint bound = tightened(constraint.with(relation));
    return -constant_term(bound.polynomial()) / bound.polynomial().leading_coefficient();
}

// The furthest that some literal lets the variable go in this direction.
std::optional<Rational> reach(const ClauseSet& set, const Clause& clause, int direction) {
    std::optional<Rational> furthest;
    for (const Literal literal : clause) {
        const std::optional<Rational> value = reach(set.constraint(literal), direction);
        if (!value) {
            return std::nullopt;
        }
        furthest = furthest && direction * *furthest > direction * *value ? furthest : value;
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

VariableBounds<ConstraintId> find_bounds(const Module& module, Variable x) {
    if (Polynomial{x}.ring() != &module.ring()) {
        throw UsageError{"find_bounds: the variable is of another ring"};
    }
    VariableBounds<ConstraintId> bounds;
    for (const ConstraintId id : module.constraints()) {
        const Constraint& constraint = module.constraint(id);
        if (bounded_variable(constraint) != x.index()) {
            continue;
        }
        const bool is_strict = !allows(constraint.relation(), 0) && !module.ring().is_integer(x.index());
        for (const int direction : {-1, 1}) {
            auto& best = direction < 0 ? bounds.lower : bounds.upper;
            const std::optional<Rational> value = reach(constraint, direction);
            if (value && (!best || std::pair{direction * *value, !is_strict} <
                                       std::pair{direction * best->value, !best->is_strict})) {
                best = {*value, is_strict, id};
            }
        }
    }
    return bounds;
}

} // namespace nullsat
