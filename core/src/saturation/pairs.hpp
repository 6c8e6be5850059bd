#pragma once

#include "core/src/saturation/indexes.hpp"

#include <bit>

namespace nullsat::groebner {

/// Orders work: low degrees first, then short polynomials.
inline Index rank(std::uint64_t degree, std::size_t length) {
    constexpr std::uint64_t highest_degree = 1U << 20U;
    return static_cast<Index>(std::min(degree, highest_degree) * 64 + std::bit_width(length));
}

struct Pair {
    Index first;
    Index second;
};

/// The pairs of heads that Superpose has yet to see, with the index that finds them. The index yields only heads that
/// share a variable, which is criterion 1; criterion 3 holds because no live head divides another.
class Pairs {
public:
    Pairs(Trail& trail, Heads& heads) : heads_{heads}, by_variable_{trail}, excess_{trail}, agenda_{trail} {}

    /// The number of heads that have been paired. They are paired in order.
    [[nodiscard]] Index paired() const { return excess_.size(); }
    /// Pairs the next head with the earlier ones, and returns the number of new pairs. `degree` is its element's.
    std::size_t pair_next(Exponent degree, Budget& budget);

    [[nodiscard]] bool empty() const { return agenda_.empty(); }
    [[nodiscard]] bool has_pair_within(Exponent degree) const {
        return !empty() && agenda_.top_rank() <= rank(degree, none);
    }
    [[nodiscard]] Pair top() const { return agenda_.top(); }
    void pop() { agenda_.pop(); }
    /// Criterion 2: whether a third head makes the pair superfluous.
    bool is_chained(Pair pair, const Monomial& overlap, Order order, Budget& budget);

private:
    Heads& heads_;
    Lists by_variable_;
    Stack<Exponent> excess_; // By head: how far its tail's degree passes its own, which only lex allows.
    Agenda<Pair> agenda_;
};

} // namespace nullsat::groebner
