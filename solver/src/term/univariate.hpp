#pragma once

#include "solver/src/term/store.hpp"

#include <nullsat/core/budget.hpp>
#include <nullsat/core/polynomial.hpp>

#include <optional>

namespace nullsat::term {

/// `term` multiplied out, with `x` for `parameter`; nothing unless it is a polynomial in that parameter alone.
std::optional<Polynomial> as_univariate(const Store& store, Ref term, Ref parameter, Variable x, Budget& budget);

} // namespace nullsat::term
