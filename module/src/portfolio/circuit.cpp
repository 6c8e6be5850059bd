#include "module/src/portfolio/circuit.hpp"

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

Circuit::Circuit() {
    while (size() <= variable_of(true_literal)) {
        append({Kind::truth, {}, std::nullopt}, 0);
    }
}

Literal Circuit::append(Node node, std::size_t hash) {
    for (const Literal child : node.children) {
        ++parents_[variable_of(child)];
    }
    nonlinear_atoms_ += nodes_.emplace_back(std::move(node)).is_nonlinear() ? 1 : 0;
    integer_atoms_ += nodes_.back().is_integer() ? 1 : 0;
    field_atoms_ += nodes_.back().is_in_field() ? 1 : 0;
    parents_.push_back(0);
    index_.push(hash);
    return static_cast<Literal>(size() - 1);
}

Literal Circuit::intern(Node node) {
    const std::size_t hash = node.hash();
    const std::uint32_t known = index_.find(hash, [&](std::uint32_t position) { return nodes_[position] == node; });
    return known != StackIndex::none ? static_cast<Literal>(known) : append(std::move(node), hash);
}

Literal Circuit::input() {
    return append({Kind::input, {}, std::nullopt}, size());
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
        integer_atoms_ -= nodes_.back().is_integer() ? 1 : 0;
        field_atoms_ -= nodes_.back().is_in_field() ? 1 : 0;
        for (const Literal child : nodes_.back().children) {
            --parents_[variable_of(child)];
        }
    }
    parents_.resize(nodes_.size());
    index_.truncate(nodes_.size());
}

std::vector<Literal> Circuit::conjuncts(Literal literal, bool open_shared) const {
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
        if (is_shared(part) && !seen.insert(part).second) {
            continue;
        }
        if (opens(part) && (open_shared || part == literal || !is_shared(part))) {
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
