#pragma once

#include <nullsat/module/sat_port.hpp>

namespace nullsat::sat {

/// The program's `SatFactory`.
std::unique_ptr<SatPort> make_cadical(std::uint64_t seed);
/// Its `proof::LearnerFactory`.
std::unique_ptr<SatPort> make_learner(std::uint64_t seed, std::function<void(const Clause&)> on_learnt);

} // namespace nullsat::sat
