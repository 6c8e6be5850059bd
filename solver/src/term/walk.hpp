#pragma once

#include "solver/src/term/store.hpp"

#include <algorithm>
#include <unordered_set>

namespace nullsat::term {

/// The nodes at and below `roots`, children first, without passing through those that `are_known`. The cost follows
/// their number, and not the store's size.
template <class Known> std::vector<Ref> nodes_below(const Store& store, std::span<const Ref> roots, Known are_known) {
    std::vector<Ref> nodes;
    std::unordered_set<std::uint32_t> seen;
    const auto reach = [&](std::span<const Ref> terms) {
        for (const Ref term : terms) {
            if (!are_known(term) && seen.insert(term.index()).second) {
                nodes.push_back(term.positive());
            }
        }
    };
    reach(roots);
    for (std::size_t next = 0; next < nodes.size(); ++next) {
        reach(store.children(nodes[next]));
    }
    std::ranges::sort(nodes, [](Ref a, Ref b) { return a.index() < b.index(); });
    return nodes;
}

inline std::vector<Ref> nodes_below(const Store& store, std::span<const Ref> roots) {
    return nodes_below(store, roots, [](Ref /*node*/) { return false; });
}

} // namespace nullsat::term
