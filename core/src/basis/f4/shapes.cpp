#include "core/src/basis/f4/shapes.hpp"

#include <bit>

namespace nullsat::f4 {

void ReducerIndex::set_basis(std::span<const schema::Lead> basis) {
    merits_.resize(shapes_->elements.size());
    groups_.resize((merits_.size() + group_size - 1) / group_size);
    for (Group& group : groups_) {
        group.in_basis = 0;
    }
    for (const schema::Lead& lead : basis) {
        Group& group = groups_[lead.element / group_size];
        group.in_basis |= std::uint64_t{1} << lead.element % group_size;
        if ((group.in_basis & ~group.listed) != 0) {
            list(lead);
        }
    }
}

void ReducerIndex::list(const schema::Lead& lead) {
    Group& group = groups_[lead.element / group_size];
    const std::uint64_t bit = std::uint64_t{1} << lead.element % group_size;
    group.listed |= bit;
    for (std::size_t nibble = 0; nibble < nibbles; ++nibble) {
        for (std::size_t value = 0; value < nibble_values; ++value) {
            const bool within = schema::DivisorMasks::may_divide((lead.mask >> 4 * nibble) % nibble_values, value);
            group.within[nibble * nibble_values + value] |= within ? bit : 0;
        }
    }
    merits_[lead.element] = {shapes_->elements[lead.element].size,
                             shapes_->packing.last_exponents(shapes_->lead(lead.element))};
}

// Multiplying by the last variables tends to leave a tail irreducible, which keeps the matrix small.
bool ReducerIndex::is_better(const Merit& a, const Merit& b) {
    return 2 * a.size < b.size || (a.size <= 2 * b.size && a.last_exponents < b.last_exponents);
}

ElementId ReducerIndex::find(const Word* monomial) const {
    const std::uint64_t mask = shapes_->packing.divisor_mask(monomial);
    ElementId best = schema::no_element;
    for (std::size_t number = 0; number < groups_.size(); ++number) {
        const Group& group = groups_[number];
        std::uint64_t candidates = group.in_basis;
        if (candidates == 0) {
            continue;
        }
#pragma GCC unroll 16
        for (std::size_t nibble = 0; nibble < nibbles; ++nibble) {
            candidates &= group.within[nibble * nibble_values + (mask >> 4 * nibble) % nibble_values];
        }
        for (; candidates != 0; candidates &= candidates - 1) {
            const auto element = static_cast<ElementId>(number * group_size + std::countr_zero(candidates));
            if ((best == schema::no_element || is_better(merits_[element], merits_[best])) &&
                shapes_->packing.divides(shapes_->lead(element), monomial)) {
                best = element;
            }
        }
    }
    return best;
}

} // namespace nullsat::f4
