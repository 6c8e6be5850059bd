#include "core/src/saturation/proof_forest.hpp"

#include <algorithm>

namespace nullsat::groebner {

void ProofForest::link(VariableIndex from, VariableIndex to, Origin reason) {
    nodes_.resize(std::max(nodes_.size(), std::max(from, to) + std::size_t{1}));
    trail().record<&ProofForest::unlink>(*this, from, to);
    // Turns the edges above `from` round, so that it becomes its tree's root, and hangs it under `to`.
    while (from != none) {
        Node& node = nodes_[from];
        std::swap(node.reason, reason);
        to = std::exchange(from, std::exchange(node.parent, to));
    }
}

// Later links may have turned the edge round.
void ProofForest::unlink(VariableIndex from, VariableIndex to) {
    nodes_[nodes_[from].parent == to ? from : to].parent = none;
}

VariableIndex ProofForest::highest_explained(VariableIndex variable) {
    VariableIndex top = variable;
    while (nodes_[top].explained_to != none) {
        top = nodes_[top].explained_to;
    }
    while (variable != top) {
        variable = std::exchange(nodes_[variable].explained_to, top);
    }
    return top;
}

// Climbs from both ends in turn, so the cost follows the path's length and not the tree's depth.
VariableIndex ProofForest::meeting_point(VariableIndex from, VariableIndex to, std::size_t limit) {
    VariableIndex meeting = none;
    for (; marked_.size() <= limit; std::swap(from, to)) {
        if (from == none) {
            continue;
        }
        from = highest_explained(from);
        if (std::exchange(nodes_[from].marked, true)) {
            meeting = from;
            break;
        }
        marked_.push_back(from);
        from = nodes_[from].parent;
    }
    for (const VariableIndex variable : marked_) {
        nodes_[variable].marked = false;
    }
    marked_.clear();
    return meeting;
}

bool ProofForest::explain(VariableIndex from, VariableIndex to, std::size_t limit, std::vector<Origin>& reasons) {
    const VariableIndex top = meeting_point(from, to, limit);
    if (top == none) {
        return false;
    }
    for (const VariableIndex end : {from, to}) {
        for (VariableIndex variable = highest_explained(end); variable != top; variable = highest_explained(variable)) {
            explained_.push_back(variable);
            reasons.push_back(nodes_[variable].reason);
            nodes_[variable].explained_to = nodes_[variable].parent;
        }
    }
    return true;
}

void ProofForest::forget() {
    for (const VariableIndex variable : explained_) {
        nodes_[variable].explained_to = none;
    }
    explained_.clear();
}

} // namespace nullsat::groebner
