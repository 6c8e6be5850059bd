#pragma once

#include <nullsat/module/sat_port.hpp>

namespace nullsat::sat {

/// The program's `SatFactory`.
std::unique_ptr<SatPort> make_cadical(std::uint64_t seed);

} // namespace nullsat::sat
