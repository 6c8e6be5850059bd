#include "module/src/methods/virtual_substitution/plan.hpp"

#include <boost/container/flat_map.hpp>

#include <map>
#include <tuple>

namespace nullsat::substitution {
namespace {

/// How a variable occurs in one polynomial.
struct Occurrence {
    Exponent degree = 0;
    /// Of the leading coefficient, or 0 if that is not a number.
    int leading_sign = 0;
};

boost::container::flat_map<VariableIndex, Occurrence> occurrences(const Polynomial& p, Budget& budget) {
    boost::container::flat_map<VariableIndex, Occurrence> result;
    for (const Term& term : p) {
        budget.charge(1 + term.monomial.size() * (1 + result.size() / 64));
        for (const Power& power : term.monomial) {
            Occurrence& occurrence = result[power.variable];
            if (power.exponent >= occurrence.degree) {
                const bool alone = power.exponent > occurrence.degree && term.monomial.size() == 1;
                occurrence = {power.exponent, alone ? term.coefficient.sign() : 0};
            }
        }
    }
    return result;
}

/// From the best way of eliminating a variable to the worst. Square roots raise the other variables' degrees most.
enum class Rank : std::uint8_t {
    line,
    definition,
    one_sided,
    linear_equation,
    linear_bounds,
    quadratic_equation,
    quadratic_bounds,
    out_of_reach
};

/// How a variable occurs in a conjunction.
struct Profile {
    Exponent degree = 0;
    bool meets_others = false;
    std::uint64_t weight = 0;
    std::uint64_t lower_bounds = 0;
    std::uint64_t upper_bounds = 0;
    /// Of the best equation: its rank, size and position.
    std::tuple<Rank, std::size_t, std::uint32_t> equation{Rank::out_of_reach, 0, 0};

    void note(const Constraint& atom, std::uint32_t position, Occurrence occurrence) {
        degree = std::max(degree, occurrence.degree);
        weight += atom.polynomial().size() * occurrence.degree;
        const int slope = occurrence.degree == 1 ? occurrence.leading_sign : 0;
        const bool two_sided = slope == 0 || atom.relation() == mirrored(atom.relation());
        lower_bounds += two_sided || allows(atom.relation(), slope) ? 1 : 0;
        upper_bounds += two_sided || allows(atom.relation(), -slope) ? 1 : 0;
        if (atom.relation() == Relation::eq && occurrence.degree <= 2) {
            const Rank rank = occurrence.degree == 2 ? Rank::quadratic_equation
                              : slope == 0           ? Rank::linear_equation
                                                     : Rank::definition;
            equation = std::min(equation, {rank, atom.polynomial().size(), position});
        }
    }

    /// The rank, an estimate of the work, and the plan.
    [[nodiscard]] std::tuple<Rank, std::uint64_t, Plan> assess(VariableIndex variable) const {
        if (!meets_others) {
            return {Rank::line, weight, {Plan::Method::line, 0, {variable}}};
        }
        if (const auto [rank, size, position] = equation; rank != Rank::out_of_reach) {
            return {rank, size * weight, {Plan::Method::equation, position, {variable}}};
        }
        const std::uint64_t tests = std::min(lower_bounds, upper_bounds);
        const Rank rank = tests == 0    ? Rank::one_sided
                          : degree == 1 ? Rank::linear_bounds
                          : degree == 2 ? Rank::quadratic_bounds
                                        : Rank::out_of_reach;
        return {rank, tests * weight, {Plan::Method::bounds, 0, {variable, upper_bounds < lower_bounds}}};
    }
};

std::optional<Plan> choose_cases(const Conjunction& conjunction) {
    std::optional<Plan> best;
    for (std::uint32_t position = 0; position < conjunction.size(); ++position) {
        const std::size_t cases = conjunction[position].formula.parts().size();
        if (cases > 0 && (!best || cases < conjunction[best->position].formula.parts().size())) {
            best = Plan{Plan::Method::cases, position, {}};
        }
    }
    return best;
}

} // namespace

std::optional<Plan> choose_plan(const Conjunction& conjunction, Budget& budget) {
    std::optional<Plan> best = choose_cases(conjunction);
    if (best) {
        return best;
    }
    std::map<VariableIndex, Profile> profiles;
    for (std::uint32_t position = 0; position < conjunction.size(); ++position) {
        const Constraint& atom = conjunction[position].formula.atom();
        const auto found = occurrences(atom.polynomial(), budget);
        budget.charge(4 + 2 * found.size());
        for (const auto& [variable, occurrence] : found) {
            Profile& profile = profiles[variable];
            profile.note(atom, position, occurrence);
            profile.meets_others = profile.meets_others || found.size() > 1;
        }
    }
    std::pair<Rank, std::uint64_t> lowest{Rank::out_of_reach, 0};
    for (const auto& [variable, profile] : profiles) {
        if (const auto [rank, work, plan] = profile.assess(variable); std::pair{rank, work} < lowest) {
            lowest = {rank, work};
            best = plan;
        }
    }
    return best;
}

} // namespace nullsat::substitution
