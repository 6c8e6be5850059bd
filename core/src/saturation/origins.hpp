#pragma once

#include "core/src/saturation/bit_vector.hpp"
#include "core/src/saturation/containers.hpp"
#include "core/src/saturation/proof_forest.hpp"

#include <nullsat/core/budget.hpp>

#include <optional>
#include <span>
#include <unordered_map>

namespace nullsat::groebner {

/// The derivation graph. A union is only noted when it is made, since eager unions are quadratic on a chain of
/// equations; it becomes a bit vector when someone asks. Popping a level reclaims the unions made in it.
class Origins : Trailed {
public:
    explicit Origins(Trail& trail) : Trailed{trail}, parts_{trail}, ends_{trail}, forest_{trail} {}

    /// The union of `parts`, which it reorders.
    Origin join(std::span<Origin> parts);
    Origin join(Origin first, Origin second) {
        std::array parts{first, second};
        return join(parts);
    }
    /// The same set as `origin`, under a name of its own.
    Origin rename(Origin origin) { return add_node({&origin, 1}); }
    [[nodiscard]] ProofForest& forest() { return forest_; }

    /// The premises of all `origins`, ascending. It spends from the budget, but always finishes.
    std::vector<Index> premises(std::span<const Origin> origins, Budget& budget);
    /// As above, and remembers the result for as long as the current level lasts.
    std::vector<Index> premises(Origin origin, Budget& budget);
    /// The premises if there are at most `most`, and if finding them takes work in proportion to that.
    std::optional<std::vector<Index>> few_premises(Origin origin, std::size_t most, Budget& budget);

private:
    Origin add_node(std::span<const Origin> parts);
    std::optional<BitVector> expand(std::span<const Origin> origins, std::size_t limit, Budget& budget);
    void uncache(Index node, Index /*unused*/) { cache_.erase(node); }

    Stack<Origin> parts_;
    Stack<Index> ends_; // By node: where its parts end.
    ProofForest forest_;
    std::unordered_map<Index, BitVector> cache_;
    std::vector<bool> visited_;
};

} // namespace nullsat::groebner
