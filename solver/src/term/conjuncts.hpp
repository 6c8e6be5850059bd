#pragma once

#include "solver/src/term/store.hpp"

namespace nullsat::term {

/// `formulas` with their conjunctions taken apart, in order and without repetition.
inline std::vector<Ref> conjuncts(const Store& store, std::span<const Ref> formulas) {
    std::vector<Ref> found;
    std::vector<Ref> pending(formulas.rbegin(), formulas.rend());
    std::vector<bool> seen(2 * store.size());
    while (!pending.empty()) {
        const Ref next = pending.back();
        pending.pop_back();
        if (seen[next.code()]) {
            continue;
        }
        seen[next.code()] = true;
        if (store.kind(next) == Kind::conjunction && !next.negated()) {
            pending.insert(pending.end(), store.children(next).rbegin(), store.children(next).rend());
        } else {
            found.push_back(next);
        }
    }
    return found;
}

} // namespace nullsat::term
