#pragma once

// Numbers, polynomials and Gröbner bases. Link nullsat::core.

#include <nullsat/core/budget.hpp>
#include <nullsat/core/error.hpp>
#include <nullsat/core/model.hpp>
#include <nullsat/core/polynomial.hpp>
