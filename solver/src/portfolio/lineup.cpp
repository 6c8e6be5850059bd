#include "solver/src/portfolio/lineup.hpp"

#include "module/src/methods/cad/mcsat/search.hpp"
#include "module/src/methods/model_search/local/search.hpp"
#include "solver/src/cases/search.hpp"

#include <algorithm>
#include <sstream>

namespace nullsat::portfolio {

Lineup::Lineup(const Settings& settings) {
    const std::string_view all = settings.strategy == "default" ? "cdcl,mcsat,local,cases" : "cdcl";
    std::istringstream words{(settings.engines == "auto" ? std::string{all} : settings.engines) + ','};
    for (std::string word; std::getline(words, word, ',');) {
        const auto* name = std::find(engine_names.begin() + 1, engine_names.end(), word);
        if (name == engine_names.end()) {
            throw InputError{"unknown engine '" + word + "'; give auto, or some of cdcl,mcsat,local,cases"};
        }
        chosen_[static_cast<std::size_t>(name - engine_names.begin())] = true;
    }
    chosen_.front() = has(EngineKind::cdcl);
}

std::uint64_t Lineup::weight(EngineKind kind, const sat::Circuit& circuit, Reach reach) const {
    if (!has(kind)) {
        return 0;
    }
    if (kind == EngineKind::conjunction) {
        return reach == Reach::decide ? 3 : reach == Reach::guess ? 1 : 0;
    }
    // The other engines copy the whole problem, and add nothing on a linear one.
    constexpr std::size_t most_copied_nodes = 50000;
    const bool nonlinear = circuit.nonlinear_atoms() > 0;
    if (kind == EngineKind::cdcl) {
        return reach != Reach::decide ? 2 : nonlinear && circuit.size() <= most_copied_nodes ? 1 : 0;
    }
    if (has(EngineKind::cdcl) && (!nonlinear || circuit.size() > most_copied_nodes)) {
        return 0;
    }
    // Past a few hundred nodes MCSAT is the only one that still refutes, while the searches for models end soon or
    // never.
    return kind != EngineKind::mcsat ? 1 : circuit.size() > 300 ? 6 : 3;
}

SnapshotEngine::SearchMaker search_maker(EngineKind kind, Ring& ring, std::uint64_t seed) {
    return [kind, &ring, seed](const ClauseSet& clauses) -> std::unique_ptr<ClauseSearch> {
        if (kind == EngineKind::mcsat) {
            return std::make_unique<mcsat::Search>(ring, clauses, seed);
        }
        if (kind == EngineKind::local) {
            return std::make_unique<local::Search>(ring, clauses, seed);
        }
        return std::make_unique<cases::Search>(ring, clauses, seed);
    };
}

} // namespace nullsat::portfolio
