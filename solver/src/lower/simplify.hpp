#pragma once

#include "solver/src/term/store.hpp"

namespace nullsat::encode {

/// An equal term in which each polynomial is multiplied out, as far as the expander goes, and each comparison whose
/// sides differ by a constant is decided.
term::Ref simplified(term::Store& store, term::Ref term);

} // namespace nullsat::encode
