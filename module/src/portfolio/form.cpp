#include "module/src/portfolio/form.hpp"

namespace nullsat::portfolio {
namespace {

/// Cheaper answers say nothing of who will solve a hard check.
constexpr std::uint64_t least_telling_cost = 50'000;
/// Beyond this, copying the problem is so dear that the engines that keep their work get a long start.
constexpr std::size_t many_nodes = 50'000;

} // namespace

void Form::note_answer(std::size_t kind, std::uint64_t steps) {
    for (std::uint64_t& cost : costs_) {
        cost -= cost / 4;
    }
    costs_[kind] = std::max(costs_[kind], steps);
}

void Form::advise(Plan& plan, std::size_t nodes) const {
    const std::uint64_t highest = std::ranges::max(costs_);
    const bool is_large = nodes > many_nodes;
    const std::size_t keeper = plan.is_conjunction ? conjunction : cdcl;
    bool is_uneven = false;
    for (std::size_t kind = 0; kind < costs_.size(); ++kind) {
        const std::uint64_t cost = costs_[kind] + least_telling_cost;
        const std::uint64_t share = std::clamp<std::uint64_t>(2 * Plan::whole * cost / (highest + 1), 1, Plan::whole);
        const bool waits = is_large && kind > keeper && costs_[kind] < least_telling_cost;
        plan.opening[kind] = waits ? 0 : kind == conjunction ? Plan::whole : share;
        is_uneven = is_uneven || (plan.weights[kind] > 0 && plan.opening[kind] < Plan::whole);
    }
    if (is_uneven) {
        plan.opening_steps = std::max(8 * highest, is_large ? 10 * policy::engine_turn(nodes) : 0);
    }
}

} // namespace nullsat::portfolio
