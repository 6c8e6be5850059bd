#pragma once

#include "module/src/contract/clause_set.hpp"

namespace nullsat::mcsat {

/// The complete, model-constructing search over clauses. docs/cells.md describes it.
class Search final : public ClauseSearch {
public:
    Search(Ring& ring, const ClauseSet& clauses, std::uint64_t seed);
    ~Search() override;

    Answer run(Budget& budget) override;
    [[nodiscard]] Solution solution() const override;
    void report(Statistics& statistics) const override;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace nullsat::mcsat
