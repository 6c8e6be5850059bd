#pragma once

#include "module/src/contract/policy.hpp"
#include "module/src/portfolio/snapshot.hpp"

#include <nullsat/module/clause_solver.hpp>

namespace nullsat::portfolio {

/// Positions in `policy::engines`. Those from `mcsat` on work on a snapshot.
enum EngineKind : std::uint8_t { conjunction, cdcl, mcsat, local, cases, squares, bits };

/// Which engines run, and with what share of the budget.
class Lineup {
public:
    /// Throws `InputError` for an unknown engine.
    Lineup(const SearchSettings& settings, bool has_sat_solver);

    [[nodiscard]] bool has(std::size_t kind) const { return chosen_[kind]; }
    [[nodiscard]] policy::Weight weight(std::size_t kind, policy::Shape shape) const;

private:
    std::array<bool, policy::engines.size()> chosen_{};
};

/// For the engines that work on a snapshot.
SnapshotEngine::SearchMaker search_maker(std::size_t kind, Ring& ring, const SatFactory& make_sat, std::uint64_t seed);

} // namespace nullsat::portfolio
