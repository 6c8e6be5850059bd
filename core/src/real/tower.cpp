#include "core/src/real/tower.hpp"

#include "core/src/real/subresultants.hpp"

namespace nullsat::real {
namespace {

// Slot 0 is the free variable, and the numbers follow this one.
constexpr std::size_t perturbation_slot = 1;
constexpr std::size_t first_number_slot = 2;

unsigned depth_of(const Algebraic* number) {
    return number->definition() != nullptr ? number->definition()->depth : 0;
}

} // namespace

Tower::Tower(const Multivariate& p, std::span<const Real> coordinates, std::size_t first_slot) {
    const auto adjoin = [&](const Multivariate& user, std::span<const Real> values, std::size_t first) {
        const std::vector<slong> degrees = user.degrees();
        for (std::size_t slot = first; slot < values.size(); ++slot) {
            const Algebraic* number = Algebraic::of(values[slot]);
            if (number != nullptr && degrees[slot] > 0 &&
                std::find(numbers_.begin(), numbers_.end(), number) == numbers_.end()) {
                numbers_.push_back(number);
            }
        }
    };
    adjoin(p, coordinates, first_slot);
    for (const Algebraic* number : numbers_) {
        flat_degree_ *= static_cast<double>(number->degree());
        least_degree_ = std::max(least_degree_, static_cast<double>(number->degree()));
    }
    for (std::size_t next = 0; next < numbers_.size();) {
        const Algebraic* number = numbers_[next++];
        const Instance* definition = number->definition();
        defined_degree_ *= static_cast<double>(definition != nullptr ? definition->degree : number->degree());
        if (definition != nullptr) {
            adjoin(definition->polynomial, definition->coordinates, 1);
        }
    }
    std::stable_sort(numbers_.begin(), numbers_.end(),
                     [](const Algebraic* a, const Algebraic* b) { return depth_of(a) > depth_of(b); });
}

std::size_t Tower::slot_of(const Real& coordinate) const {
    const auto found = std::find(numbers_.begin(), numbers_.end(), Algebraic::of(coordinate));
    return first_number_slot + static_cast<std::size_t>(found - numbers_.begin());
}

Multivariate Tower::embed(const Instance& instance, std::size_t free_slot, Multivariate zero) const {
    std::vector<ulong> moved(zero.slots());
    instance.polynomial.for_each_term([&](const fmpz* coefficient, std::span<ulong> exponents) {
        std::fill(moved.begin(), moved.end(), 0);
        moved[free_slot] = exponents[0];
        for (std::size_t slot = 1; slot < exponents.size(); ++slot) {
            if (exponents[slot] != 0) {
                moved[slot_of(instance.coordinates[slot])] += exponents[slot];
            }
        }
        zero.push_term(coefficient, moved);
    });
    zero.normalise();
    return zero;
}

Multivariate Tower::eliminate(Multivariate p, bool by_definitions, Budget& budget) const {
    for (std::size_t step = 0; step < numbers_.size(); ++step) {
        const Algebraic& number = *numbers_[step];
        const std::size_t slot = first_number_slot + step;
        p = reduce(std::move(p), slot, number, budget);
        Nested nested = nest(p, slot);
        if (nested.size() < 2) {
            continue;
        }
        const Multivariate relation = by_definitions && number.definition() != nullptr
                                          ? embed(*number.definition(), slot, p.zero())
                                          : from_univariate(number.minimal(), slot, p.zero());
        p = resultant(nest(relation, slot), std::move(nested), budget);
        p.remove_content();
    }
    return p;
}

Univariate Tower::norm(const Instance& instance, Budget& budget) const {
    const Multivariate p = embed(instance, 0, Multivariate{first_number_slot + numbers_.size()});
    // Definitions bring in more variables, which pays only if they come close to the least degree that is possible.
    const bool by_definitions = defined_degree_ * defined_degree_ < flat_degree_ * least_degree_;
    Multivariate result = eliminate(p, by_definitions, budget);
    if (result.is_zero() && by_definitions) {
        result = eliminate(p, false, budget);
    }
    if (result.is_zero()) {
        // p vanishes identically at some conjugates of the point. In the norm of p + z, the lowest coefficient in z
        // is the product over the other conjugates.
        Multivariate z = p.zero();
        fmpz_mpoly_gen(z, perturbation_slot, z.context());
        const Nested perturbed = nest(eliminate(p + z, false, budget), perturbation_slot);
        result = *std::find_if(perturbed.begin(), perturbed.end(), [](const Multivariate& c) { return !c.is_zero(); });
    }
    return to_univariate(result, 0);
}

} // namespace nullsat::real
