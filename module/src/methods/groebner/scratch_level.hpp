#pragma once

#include "core/src/saturation/trail.hpp"

namespace nullsat::groebner {

/// A level that lasts as long as this object, so that a query leaves nothing behind in the top state.
class ScratchLevel : Trailed {
public:
    explicit ScratchLevel(Trail& trail) : Trailed{trail} { trail.push(); }
    ~ScratchLevel() { trail().pop(); }
};

} // namespace nullsat::groebner
