#pragma once

#include "core/src/text/system.hpp"
#include "core/src/text/writer.hpp"

#include <sstream>

namespace nullsat::testing {

/// The text of a system that `read_system` gave.
inline std::string written(const Ring& ring, const notation::System& system) {
    notation::Writer writer{ring, system.vectors ? std::optional{system.generators.front().size()} : std::nullopt};
    std::vector<std::string> rows;
    rows.reserve(system.generators.size());
    for (const std::vector<Polynomial>& row : system.generators) {
        rows.push_back(writer.spell(row));
    }
    std::ostringstream out;
    writer.write(out, system.scalars.modulus, rows);
    return out.str();
}

} // namespace nullsat::testing
