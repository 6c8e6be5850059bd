#include "core/src/saturation/indexes.hpp"

namespace nullsat::groebner {

// Variables share 16 groups of four bits, which count the exponent in unary.
std::uint64_t Heads::mask(const Monomial& monomial) {
    std::uint64_t mask = 0;
    for (const Power& power : monomial) {
        mask |= ((std::uint64_t{1} << std::min(power.exponent, 4U)) - 1) << power.variable % 16 * 4;
    }
    return mask;
}

Index Heads::add(const Monomial& monomial) {
    const Index head = monomials_.push(monomial);
    masks_.push(mask(monomial));
    // Under a variable that most heads share, every search would visit them all.
    by_variable_.insert(rarest_variable(monomial, by_variable_), head);
    return head;
}

Index Heads::shortest_divisor(const Monomial& monomial, Budget& budget) {
    Index best = none;
    budget.spend(for_each_divisor(monomial, [&](Index head) {
        if (best == none || length(head) <= length(best)) {
            best = head;
        }
    }));
    return best;
}

} // namespace nullsat::groebner
