#pragma once

#include "module/src/certificate/step.hpp"

#include <nullsat/module/certificate.hpp>

namespace nullsat::certificate {

/// What a `Certificate` holds.
struct Proof {
    /// The given steps come first, and the last claims a false constant.
    std::vector<Step> steps;
    /// By given step: its position in the problem.
    std::vector<std::size_t> premises;

    Certificate seal() && { return Certificate{std::make_shared<const Proof>(std::move(*this))}; }
};

} // namespace nullsat::certificate
