#pragma once

#include "solver/src/portfolio/portfolio.hpp"
#include "solver/src/portfolio/snapshot.hpp"

namespace nullsat::portfolio {

enum class EngineKind : std::uint8_t { conjunction, cdcl, mcsat, local, cases };
constexpr std::array<std::string_view, 5> engine_names{"conjunction", "cdcl", "mcsat", "local", "cases"};

/// What the conjunction engine can do with a problem.
enum class Reach : std::uint8_t { nothing, guess, decide };

/// Which engines run, and with what share of the budget.
class Lineup {
public:
    /// Throws `InputError` for an unknown engine.
    explicit Lineup(const Settings& settings);

    [[nodiscard]] bool has(EngineKind kind) const { return chosen_[static_cast<std::size_t>(kind)]; }
    /// 0 if the engine should sit this check out.
    [[nodiscard]] std::uint64_t weight(EngineKind kind, const sat::Circuit& circuit, Reach reach) const;

private:
    std::array<bool, engine_names.size()> chosen_{};
};

/// For the engines that work on a snapshot.
SnapshotEngine::SearchMaker search_maker(EngineKind kind, Ring& ring, std::uint64_t seed);

} // namespace nullsat::portfolio
