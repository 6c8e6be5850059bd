#pragma once

// Theory solvers for conjunctions of constraints. Link nullsat::module.

#include <nullsat/core.hpp>
#include <nullsat/module/bounds.hpp>
#include <nullsat/module/certificate.hpp>
#include <nullsat/module/equalities.hpp>
#include <nullsat/module/field_module.hpp>
#include <nullsat/module/groebner_module.hpp>
#include <nullsat/module/host.hpp>
#include <nullsat/module/module.hpp>
#include <nullsat/module/shrink.hpp>
#include <nullsat/module/strategy.hpp>
