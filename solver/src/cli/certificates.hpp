#pragma once

#include "solver/src/smtlib/session.hpp"

namespace nullsat::cli {

/// Writes a refutation of the session's last check to `path`, or else returns why there is none.
/// Throws `Error` if the file cannot be written.
std::optional<std::string> write_certificate(const smtlib::Session& session, const std::string& path, Budget budget);

} // namespace nullsat::cli
