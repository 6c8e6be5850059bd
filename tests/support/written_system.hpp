#pragma once

#include "core/src/text/system.hpp"
#include "core/src/text/writer.hpp"

namespace nullsat::testing {

/// The text of a system that `read_system` gave.
inline std::string written(const Ring& ring, const notation::System& system) {
    notation::Format format{ring};
    format.length = system.vectors ? std::optional{system.generators.front().size()} : std::nullopt;
    std::string text = format.header(system.scalars.modulus);
    notation::Writer writer{format};
    for (const std::vector<Polynomial>& row : system.generators) {
        for (std::size_t component = 0; component < row.size(); ++component) {
            for (const Term& term : row[component]) {
                writer.add(component, term.coefficient, term.monomial);
            }
        }
        writer.end_row(text);
        text += &row == &system.generators.back() ? "\n" : ",\n";
    }
    return text;
}

} // namespace nullsat::testing
