#pragma once

#include "module/src/portfolio/circuit.hpp"

namespace nullsat::portfolio {

/// What the engines are asked: the required literals and the assumptions, together. An engine reads it when it runs, so
/// one that never gets a turn costs nothing.
struct Goal {
    struct Level {
        std::size_t required;
        std::size_t nodes;
    };

    sat::Circuit circuit;
    std::vector<Literal> required;
    std::vector<Level> levels; // The sizes at each push.
    std::vector<Literal> assumptions;
};

} // namespace nullsat::portfolio
