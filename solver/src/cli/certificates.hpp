#pragma once

#include "solver/src/cli/arguments.hpp"
#include "solver/src/smtlib/session.hpp"

namespace nullsat::cli {

/// Writes a refutation of the session's last check to `path`, or else returns why there is none.
/// Throws `Error` if the file cannot be written.
std::optional<std::string> write_certificate(const smtlib::Session& session, const std::string& path, Budget budget);

/// Says on `out` which check the certificate refutes. Throws `InputError` if it refutes none.
void run_verify(const Invocation& invocation, std::ostream& out);

} // namespace nullsat::cli
