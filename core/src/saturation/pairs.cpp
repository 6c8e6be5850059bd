#include "core/src/saturation/pairs.hpp"

namespace nullsat::groebner {

std::size_t Pairs::pair_next(Exponent degree, Budget& budget) {
    const Index head = paired();
    const Monomial& monomial = heads_[head];
    if (!heads_.is_live(head)) {
        excess_.push(0);
        return 0;
    }
    excess_.push(degree - monomial.degree());
    std::size_t count = 0;
    for (const Power& power : monomial) {
        const Index visits = by_variable_.sweep(power.variable, [&](Index other) {
            if (!heads_.is_live(other)) {
                return false;
            }
            const Monomial shared = gcd(monomial, heads_[other]);
            // Each pair is made under the first variable that its heads share.
            if (shared[0].variable == power.variable) {
                const std::uint64_t overlap =
                    std::uint64_t{monomial.degree()} + heads_[other].degree() - shared.degree();
                const std::size_t length = std::size_t{heads_.length(head)} + heads_.length(other);
                agenda_.push(rank(overlap + std::max(excess_[head], excess_[other]), length), {other, head});
                ++count;
            }
            return true;
        });
        by_variable_.insert(power.variable, head);
        budget.spend(1 + 3 * std::uint64_t{visits});
    }
    return count;
}

// The two pairs with the third head must come before this one in a fixed well-order: by overlap, then by heads. That
// stays true when a divisor replaces the third head, so nothing need be known of which pairs have been processed.
bool Pairs::is_chained(Pair pair, const Monomial& overlap, Order order, Budget& budget) {
    const auto precedes = [&](Index kept, Index third, Index replaced) {
        return compare(heads_[third], heads_[replaced], order) < 0 || lcm(heads_[kept], heads_[third]) != overlap;
    };
    bool chained = false;
    budget.spend(2 + heads_.for_each_divisor(overlap, [&](Index third) {
        chained = chained || (third != pair.first && third != pair.second && precedes(pair.first, third, pair.second) &&
                              precedes(pair.second, third, pair.first));
    }));
    return chained;
}

} // namespace nullsat::groebner
