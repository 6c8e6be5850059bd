#pragma once

#include "module/src/methods/interval/box.hpp"

#include <deque>

namespace nullsat::interval {

/// Narrows a box by a stack of constraints, forwards and backwards through their sums and products.
class Propagator {
public:
    explicit Propagator(Network empty = Network{}) : network_{std::move(empty)} {}

    void push(const Constraint& constraint);
    /// Drops the newest constraint, and all that was derived since it was pushed.
    void pop();
    /// Tightens a bound on the caller's authority. The range must not become empty.
    void impose(Quantity quantity, Side side, Bound bound, Cause cause);
    /// Also forgets the conflict and any unfinished propagation.
    void backtrack(EventIndex time);

    /// Runs until no rule gains much, or to a conflict. After `BudgetExhausted` it goes on where it was.
    const std::optional<Conflict>& propagate(Budget& budget);

    [[nodiscard]] const Network& network() const { return network_; }
    [[nodiscard]] const Box& box() const { return box_; }

private:
    struct Activity {
        std::uint64_t round = 0;
        std::uint32_t updates = 0;
    };

    std::uint64_t contract_sum(std::uint32_t index);
    void contract_disequality(std::uint32_t index);
    std::uint64_t contract_product(Quantity product);
    void narrow(Quantity quantity, const Interval& derived, Cause cause, bool always = false);
    bool is_worthwhile(Quantity quantity, Side side, Bound bound);
    void schedule(Rule rule);
    void unschedule(Rule rule);

    Network network_;
    Box box_;
    std::vector<EventIndex> pushed_at_;
    std::deque<Rule> agenda_;
    std::array<std::vector<bool>, 2> scheduled_;
    std::optional<Conflict> conflict_;
    std::vector<Activity> activity_;
    std::uint64_t round_ = 0;
    std::vector<Interval> parts_, tails_;
};

} // namespace nullsat::interval
