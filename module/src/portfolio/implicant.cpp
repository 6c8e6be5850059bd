#include "module/src/portfolio/implicant.hpp"

#include <algorithm>
#include <unordered_set>

namespace nullsat::portfolio {
namespace {

// A problem that needs more is better left to a real search.
constexpr std::size_t most_bans = 16;

} // namespace

void Implicant::add(Literal formula) {
    if (formulas_[formula].copies++ == 0) {
        open_.insert(formula);
    }
}

void Implicant::remove(Literal formula) {
    if (--formulas_.at(formula).copies == 0) {
        reopen(formula);
        formulas_.erase(formula);
        open_.erase(formula);
    }
}

void Implicant::follow(Solution solution) {
    guide_ = std::move(solution);
    has_new_guide_ = true;
}

bool Implicant::complete(Budget& budget) {
    if (has_new_guide_) {
        reopen_unsupported(budget);
        has_new_guide_ = false;
    }
    while (!open_.empty() && banned_.size() <= most_bans) {
        const Literal formula = *open_.begin();
        const std::optional<std::vector<Literal>> chosen = choose(formula, budget);
        if (!chosen) {
            return false;
        }
        const auto clash = std::find_if(chosen->begin(), chosen->end(), [&](Literal leaf) {
            return has(-leaf) || std::binary_search(chosen->begin(), chosen->end(), -leaf);
        });
        if (clash != chosen->end()) {
            ban(-*clash, budget);
            continue;
        }
        std::for_each(chosen->begin(), chosen->end(), [&](Literal leaf) { take(leaf, formula); });
        formulas_.at(formula).leaves = *chosen;
        open_.erase(formula);
    }
    return open_.empty();
}

bool Implicant::avoid(std::span<const ConstraintId> conflict, Budget& budget) {
    std::optional<ConstraintId> newest;
    for (const ConstraintId id : conflict) {
        if (leaf_by_id_.contains(id) && (!newest || id.generation > newest->generation)) {
            newest = id;
        }
    }
    if (newest) {
        ban(leaf_by_id_.at(*newest), budget);
    }
    return newest.has_value();
}

bool Implicant::is_leaf(Literal literal) const {
    return circuit_.kind(literal) == sat::Circuit::Kind::atom || circuit_.kind(literal) == sat::Circuit::Kind::input;
}

bool Implicant::is_supported(Literal leaf, Budget& budget) {
    if (circuit_.kind(leaf) == sat::Circuit::Kind::atom) {
        return circuit_.constraint(leaf).holds(guide_.reals, budget);
    }
    return guide_.value(leaf) == (leaf > 0);
}

void Implicant::rank_leaf(Literal node, Ranks& ranks, Budget& budget) {
    const bool is_in_use = has(node) || has(-node);
    const Literal better = (is_in_use ? has(node) : is_supported(node, budget)) ? node : -node;
    ranks[better] = is_in_use ? Rank::present : Rank::supported;
    ranks[-better] = is_in_use ? Rank::opposed : Rank::unsupported;
    for (const Literal leaf : {node, -node}) {
        if (banned_.contains(leaf)) {
            ranks[leaf] = Rank::impossible;
        }
    }
}

void Implicant::rank_gate(Literal node, Ranks& ranks) const {
    for (const Literal gate : {node, -node}) {
        Rank rank = gate == sat::Circuit::false_literal ? Rank::impossible : Rank::present;
        for (const Literal part : best_parts(gate, ranks)) {
            rank = std::min(rank, ranks.at(part));
        }
        ranks[gate] = rank;
    }
}

// Literals of the gate's children that imply it. The constants are gates without children.
std::vector<Literal> Implicant::best_parts(Literal gate, const Ranks& ranks) const {
    const std::span<const Literal> children = circuit_.children(gate);
    if (circuit_.kind(gate) == sat::Circuit::Kind::choice) {
        const int sign = gate > 0 ? 1 : -1;
        const bool then = std::min(ranks.at(children[0]), ranks.at(sign * children[1])) >
                          std::min(ranks.at(-children[0]), ranks.at(sign * children[2]));
        return {then ? children[0] : -children[0], sign * children[then ? 1 : 2]};
    }
    if (gate > 0 || children.empty()) {
        return {children.begin(), children.end()};
    }
    return {-*std::max_element(children.begin(), children.end(),
                               [&](Literal a, Literal b) { return ranks.at(-a) < ranks.at(-b); })};
}

// Both literals of each node, children first.
Implicant::Ranks Implicant::rank_below(Literal formula, Budget& budget) {
    std::set<Literal> nodes{std::abs(formula)};
    for (auto next = nodes.end(); next != nodes.begin();) {
        const std::span<const Literal> children = circuit_.children(*--next);
        budget.charge(10 + 4 * children.size());
        for (const Literal child : children) {
            nodes.insert(std::abs(child));
        }
    }
    Ranks ranks;
    for (const Literal node : nodes) {
        budget.charge(10 + 4 * circuit_.children(node).size());
        if (is_leaf(node)) {
            rank_leaf(node, ranks, budget);
        } else {
            rank_gate(node, ranks);
        }
    }
    return ranks;
}

// The leaves ascend.
std::optional<std::vector<Literal>> Implicant::choose(Literal formula, Budget& budget) {
    const Ranks ranks = rank_below(formula, budget);
    if (ranks.at(formula) == Rank::impossible) {
        return std::nullopt;
    }
    std::vector<Literal> chosen;
    std::unordered_set<Literal> seen{formula};
    for (std::vector<Literal> needed{formula}; !needed.empty();) {
        const Literal literal = needed.back();
        needed.pop_back();
        budget.charge(4 + circuit_.children(literal).size());
        if (is_leaf(literal)) {
            chosen.push_back(literal);
            continue;
        }
        for (const Literal part : best_parts(literal, ranks)) {
            if (seen.insert(part).second) {
                needed.push_back(part);
            }
        }
    }
    std::sort(chosen.begin(), chosen.end());
    return chosen;
}

void Implicant::take(Literal leaf, Literal user) {
    Leaf& entry = leaves_[leaf];
    if (entry.users.empty() && circuit_.kind(leaf) == sat::Circuit::Kind::atom) {
        entry.id = module_.add(circuit_.constraint(leaf));
        leaf_by_id_.emplace(entry.id, leaf);
    }
    entry.users.insert(user);
}

void Implicant::reopen(Literal formula) {
    open_.insert(formula);
    for (const Literal leaf : std::exchange(formulas_.at(formula).leaves, {})) {
        Leaf& entry = leaves_.at(leaf);
        entry.users.erase(formula);
        if (entry.users.empty()) {
            if (leaf_by_id_.erase(entry.id) != 0) {
                module_.remove(entry.id);
            }
            leaves_.erase(leaf);
        }
    }
}

void Implicant::reopen_unsupported(Budget& budget) {
    for (const auto& [literal, formula] : formulas_) {
        budget.charge(1 + formula.leaves.size());
        if (!std::all_of(formula.leaves.begin(), formula.leaves.end(),
                         [&](Literal leaf) { return is_supported(leaf, budget); })) {
            reopen(literal);
        }
    }
}

void Implicant::ban(Literal leaf, Budget& budget) {
    banned_.insert(leaf);
    while (has(leaf)) {
        budget.spend(10);
        reopen(*leaves_.at(leaf).users.begin());
    }
}

} // namespace nullsat::portfolio
