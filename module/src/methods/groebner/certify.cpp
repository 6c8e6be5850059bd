#include "core/src/support/floating_point.hpp"
#include "module/src/methods/groebner/derivation.hpp"

#include <numeric>

namespace nullsat {
namespace groebner {
namespace {

std::optional<Certificate> replay(Ring& ring, std::span<const Constraint> constraints,
                                  std::vector<std::size_t> premises, const GroebnerSettings& settings, Budget& budget) {
    std::optional<certificate::Proof> proof = Derivation{ring, constraints, std::move(premises), settings}.run(budget);
    return proof ? std::optional{std::move(*proof).seal()} : std::nullopt;
}

// An empty reason means that other settings may do better.
Certification certify_under(Ring& ring, std::span<const Constraint> constraints, const GroebnerSettings& settings,
                            Budget& budget) {
    GroebnerModule module{ring, settings};
    for (const Constraint& constraint : constraints) {
        module.add(constraint);
    }
    const Answer answer = module.check(budget);
    if (answer == Answer::sat) {
        return {std::nullopt, "the constraints have a solution"};
    }
    if (answer == Answer::unknown) {
        budget.charge(0);
        return {};
    }
    std::vector<std::size_t> premises;
    for (const ConstraintId id : module.infeasible_subset()) {
        premises.push_back(id.slot); // Nothing was removed, so the slots are the positions.
    }
    Certification result{replay(ring, constraints, premises, settings, budget), {}};
    // A sign rule may have seen a form that only the other constraints bring about.
    if (!result.certificate && premises.size() < constraints.size()) {
        premises.resize(constraints.size());
        std::iota(premises.begin(), premises.end(), 0);
        result.certificate = replay(ring, constraints, premises, settings, budget);
    }
    return result;
}

} // namespace
} // namespace groebner

Certification certify(Ring& ring, std::span<const Constraint> constraints, Budget& budget) {
    const DefaultFloatingPoint guard;
    try {
        for (const bool eliminate : {false, true}) {
            Certification result =
                groebner::certify_under(ring, constraints, {.eliminate = eliminate, .lemma_limit = 0}, budget);
            if (result.certificate || !result.reason.empty()) {
                return result;
            }
        }
    } catch (const BudgetExhausted&) {
        return {std::nullopt, "the budget ran out before the Gröbner module had a refutation"};
    } catch (const LimitError& error) {
        return {std::nullopt, error.what()};
    }
    return {std::nullopt, "the Gröbner basis and the sign rules do not refute the constraints"};
}

} // namespace nullsat
