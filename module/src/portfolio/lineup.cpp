#include "module/src/portfolio/lineup.hpp"

#ifndef NULLSAT_MINIMAL
#include "module/src/methods/cad/mcsat/search.hpp"
#include "module/src/methods/model_search/bits/search.hpp"
#include "module/src/methods/model_search/cases/search.hpp"
#include "module/src/methods/model_search/local/search.hpp"
#include "module/src/portfolio/squares_engine.hpp"
#endif

#include <algorithm>
#include <sstream>

namespace nullsat::portfolio {

Lineup::Lineup(const SearchSettings& settings, bool has_sat_solver) {
    std::string known{policy::engines[cdcl].engine};
#ifndef NULLSAT_MINIMAL
    for (std::size_t kind = mcsat; kind < policy::engines.size(); ++kind) {
        known.append(",").append(policy::engines[kind].engine);
    }
#endif
    const std::string all = settings.strategy == "default" ? known : "cdcl";
    std::istringstream words{(settings.engines == "auto" ? all : settings.engines) + ','};
    for (std::string word; std::getline(words, word, ',');) {
        const auto* row = std::find_if(policy::engines.begin(), policy::engines.end(),
                                       [&](const policy::Search& search) { return search.engine == word; });
        if (row == policy::engines.end() || known.find(word) == std::string::npos) {
            throw InputError{("unknown engine '" + word).append("'; give auto, or some of ").append(known)};
        }
        chosen_[static_cast<std::size_t>(row - policy::engines.begin())] = true;
    }
    chosen_[conjunction] = chosen_[cdcl];
    for (const std::size_t kind : {cdcl, cases, squares, bits}) {
        chosen_[kind] = chosen_[kind] && has_sat_solver;
    }
}

policy::Weight Lineup::weight(std::size_t kind, policy::Shape shape) const {
    if (shape.has_fields && kind > cdcl) {
        return 0; // They would read a field's constraints over the reals.
    }
    const policy::Weight weight = policy::engines[kind].weight(shape);
    // The others may sit a problem out only if `cdcl` is there to decide it.
    return !has(kind) ? 0 : kind > cdcl && !has(cdcl) ? std::max<policy::Weight>(weight, 1) : weight;
}

SnapshotEngine::SearchMaker search_maker([[maybe_unused]] std::size_t kind, [[maybe_unused]] Ring& ring,
                                         [[maybe_unused]] const SatFactory& make_sat,
                                         [[maybe_unused]] std::uint64_t seed) {
#ifdef NULLSAT_MINIMAL
    return {};
#else
    return [kind, &ring, &make_sat, seed](const ClauseSet& clauses) -> std::unique_ptr<Engine> {
        if (kind == mcsat) {
            return std::make_unique<nullsat::mcsat::Search>(clauses, seed);
        }
        if (kind == local) {
            return std::make_unique<nullsat::local::Search>(ring, clauses, seed);
        }
        if (kind == squares) {
            return std::make_unique<SquaresEngine>(ring, clauses, make_sat(seed));
        }
        if (kind == bits) {
            return std::make_unique<nullsat::bits::Search>(clauses, make_sat, seed);
        }
        return std::make_unique<nullsat::cases::Search>(ring, clauses, make_sat, seed);
    };
#endif
}

} // namespace nullsat::portfolio
