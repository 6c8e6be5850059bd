#pragma once

#include "core/src/saturation/origin.hpp"
#include "core/src/support/prefetch.hpp"

namespace nullsat::groebner {

/// A tree over each class of variables, whose edges are the equations that merged it. Two variables are explained by
/// the one path between them, which later merges never change (Nieuwenhuis and Oliveras).
class ProofForest : Trailed {
public:
    using Trailed::Trailed;

    /// Joins two trees. It costs the depth of `from`, which should be in the smaller one.
    void link(VariableIndex from, VariableIndex to, Origin reason);
    /// Appends the reasons on the path, except those given since the last `forget`. It gives up, and returns false,
    /// rather than climb more than `limit` edges.
    bool explain(VariableIndex from, VariableIndex to, std::size_t limit, std::vector<Origin>& reasons);
    void forget();
    void prefetch(VariableIndex variable) const {
        if (variable < nodes_.size()) {
            start_loading(nodes_[variable]);
        }
    }

private:
    struct Node {
        VariableIndex parent = none;
        Origin reason;
        VariableIndex explained_to = none; // An ancestor up to which every edge has been given.
        bool marked = false;
    };

    void unlink(VariableIndex from, VariableIndex to);
    VariableIndex highest_explained(VariableIndex variable);
    VariableIndex meeting_point(VariableIndex from, VariableIndex to, std::size_t limit);

    std::vector<Node> nodes_;
    std::vector<VariableIndex> explained_;
    std::vector<VariableIndex> marked_;
};

} // namespace nullsat::groebner
