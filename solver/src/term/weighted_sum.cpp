#include "solver/src/term/weighted_sum.hpp"

#include "solver/src/term/limits.hpp"

#include <map>

namespace nullsat::term {
namespace {

constexpr std::size_t diagram_nodes_per_member = 256;

/// Requires positive weights.
std::optional<Ref> as_diagram(Store& store, std::span<const Weighted> members, const Rational& bound) {
    std::vector<Rational> totals(members.size() + 1); // of the members from each one on
    for (std::size_t i = members.size(); i-- > 0;) {
        check_size(totals[i] = totals[i + 1] + members[i].weight);
    }
    // Before each member, the rooms left under the bound that do not yet settle the result.
    std::vector<std::map<Rational, Ref>> levels(members.size() + 1);
    const auto is_open = [&](std::size_t level, const Rational& room) {
        return room.sign() >= 0 && room < totals[level];
    };
    std::size_t size = 0;
    const auto reach = [&](std::size_t level, const Rational& room) {
        if (is_open(level, room) && levels[level].try_emplace(room).second) {
            size += room.words();
        }
    };
    reach(0, bound);
    for (std::size_t i = 0; i < members.size(); ++i) {
        for (const auto& entry : levels[i]) {
            reach(i + 1, entry.first);
            reach(i + 1, entry.first - members[i].weight);
        }
        if (size > diagram_nodes_per_member * members.size()) {
            return std::nullopt;
        }
    }
    const auto node = [&](std::size_t level, const Rational& room) {
        return is_open(level, room) ? levels[level].at(room) : true_term.negated_if(room.sign() < 0);
    };
    for (std::size_t i = members.size(); i-- > 0;) {
        for (auto& [room, formula] : levels[i]) {
            // Not a choice, so that each member occurs with one sign and propagation is as strong as it can be.
            const Ref overflows =
                store.conjunction(std::array{members[i].formula, -node(i + 1, room - members[i].weight)});
            formula = store.conjunction(std::array{-overflows, node(i + 1, room)});
        }
    }
    return node(0, bound);
}

} // namespace

Ref sum_at_most(Store& store, std::vector<Weighted> members, Rational bound) {
    std::erase_if(members, [](const Weighted& member) { return member.weight.is_zero(); });
    for (auto& [weight, formula] : members) {
        if (weight.sign() < 0) {
            check_size(bound -= weight);
            weight = -weight;
            formula = -formula;
        }
    }
    std::stable_sort(members.begin(), members.end(),
                     [](const Weighted& a, const Weighted& b) { return a.weight > b.weight; });
    if (const std::optional<Ref> diagram = as_diagram(store, members, bound)) {
        return *diagram;
    }
    std::vector<Ref> summands;
    summands.reserve(members.size());
    for (const auto& [weight, formula] : members) {
        summands.push_back(store.choice(formula, store.number(weight), store.number(0)));
    }
    const Ref sum = store.sum(summands);
    return -store.less(store.number(bound), sum);
}

} // namespace nullsat::term
