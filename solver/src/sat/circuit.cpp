#include "solver/src/sat/circuit.hpp"

#include <algorithm>
#include <unordered_set>

namespace nullsat::sat {

std::size_t Circuit::Node::hash() const {
    std::size_t hash = constraint ? constraint->hash() : static_cast<std::size_t>(kind);
    for (const Literal child : children) {
        hash = mix_hash(hash, static_cast<std::uint32_t>(child));
    }
    return hash;
}

Circuit::Circuit() : nodes_(2, Node{Kind::truth, {}, std::nullopt}) {}

Literal Circuit::intern(Node node) {
    const std::size_t hash = node.hash();
    for (auto [entry, last] = by_hash_.equal_range(hash); entry != last; ++entry) {
        if (nodes_[variable_of(entry->second)] == node) {
            return entry->second;
        }
    }
    const auto literal = static_cast<Literal>(nodes_.size());
    nonlinear_atoms_ += nodes_.emplace_back(std::move(node)).is_nonlinear() ? 1 : 0;
    by_hash_.emplace(hash, literal);
    return literal;
}

Literal Circuit::input() {
    nodes_.push_back({Kind::input, {}, std::nullopt});
    return static_cast<Literal>(nodes_.size() - 1);
}

Literal Circuit::atom(const Constraint& constraint) {
    if (constraint.polynomial().is_constant()) {
        return allows(constraint.relation(), constraint.polynomial().is_zero() ? 0 : 1) ? true_literal : false_literal;
    }
    // Of a relation and its negation, the node has the one that forbids a positive sign.
    const bool negative = allows(constraint.relation(), 1);
    const Literal literal = intern({Kind::atom, {}, negative ? !constraint : constraint});
    return negative ? -literal : literal;
}

Literal Circuit::conjunction(std::vector<Literal> children) {
    std::erase(children, true_literal);
    std::sort(children.begin(), children.end(), [](Literal a, Literal b) {
        return std::pair{std::abs(a), a} < std::pair{std::abs(b), b};
    });
    children.erase(std::unique(children.begin(), children.end()), children.end());
    if (children.size() <= 1) {
        return children.empty() ? true_literal : children.front();
    }
    const auto opposite = [](Literal a, Literal b) { return a == -b; };
    if (children.front() == false_literal ||
        std::adjacent_find(children.begin(), children.end(), opposite) != children.end()) {
        return false_literal;
    }
    return intern({Kind::conjunction, std::move(children), std::nullopt});
}

Literal Circuit::disjunction(std::vector<Literal> children) {
    for (Literal& child : children) {
        child = -child;
    }
    return -conjunction(std::move(children));
}

Literal Circuit::choice(Literal condition, Literal then, Literal otherwise) {
    if (condition < 0) {
        return choice(-condition, otherwise, then);
    }
    if (condition == true_literal || then == otherwise) {
        return then;
    }
    if (then == true_literal || then == condition) {
        return disjunction({condition, otherwise});
    }
    if (then == false_literal || then == -condition) {
        return conjunction({-condition, otherwise});
    }
    if (otherwise == true_literal || otherwise == -condition) {
        return disjunction({-condition, then});
    }
    if (otherwise == false_literal || otherwise == condition) {
        return conjunction({condition, then});
    }
    if (then < 0) {
        return -choice(condition, -then, -otherwise);
    }
    return intern({Kind::choice, {condition, then, otherwise}, std::nullopt});
}

void Circuit::truncate(std::size_t size) {
    for (; nodes_.size() > size; nodes_.pop_back()) {
        nonlinear_atoms_ -= nodes_.back().is_nonlinear() ? 1 : 0;
        const auto [first, last] = by_hash_.equal_range(nodes_.back().hash());
        const auto entry = std::find_if(
            first, last, [&](const auto& candidate) { return variable_of(candidate.second) == nodes_.size() - 1; });
        if (entry != last) {
            by_hash_.erase(entry);
        }
    }
}

std::vector<Literal> Circuit::conjuncts(Literal literal, std::size_t most) const {
    const auto opens = [&](Literal part) {
        return part == true_literal || (part > 0 && kind(part) == Kind::conjunction);
    };
    if (!opens(literal)) {
        return {literal};
    }
    std::vector<Literal> found;
    std::unordered_set<Literal> seen;
    for (std::vector<Literal> open{literal}; !open.empty();) {
        const Literal part = open.back();
        open.pop_back();
        if (!seen.insert(part).second) {
            continue;
        }
        if (opens(part) && most > 0) {
            --most;
            open.insert(open.end(), children(part).rbegin(), children(part).rend());
        } else {
            found.push_back(part);
        }
    }
    return found;
}

Constraint Circuit::constraint(Literal literal) const {
    const Constraint& atom = *nodes_[variable_of(literal)].constraint;
    return literal > 0 ? atom : !atom;
}

} // namespace nullsat::sat
