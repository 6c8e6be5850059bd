#pragma once

#include "solver/src/term/store.hpp"

namespace nullsat::term {

/// Replaces in `body` the parameters, which are the nodes from `first_parameter` on, by `arguments`, and the witnesses
/// among those nodes by new ones. Adds its work to `copied`, and throws `LimitError` once that passes `max_expansion`.
Ref instantiate(Store& store, Ref body, Ref first_parameter, std::span<const Ref> arguments, std::size_t& copied);

} // namespace nullsat::term
