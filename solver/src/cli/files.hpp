#pragma once

#include "solver/src/smtlib/session.hpp"

#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>

namespace nullsat::cli {

/// Opens a file, or standard input for `-`. Throws `InputError`.
std::unique_ptr<std::istream> open_input(const std::string& path);
/// What a message calls `path`.
std::string input_name(const std::string& path);
/// `Session::replay` on a file, whose name is added to an error.
void replay_file(const std::string& path, const smtlib::Session::Visitor& visit);
/// Replaces the file by all of `text`, or else leaves it alone and throws `Error`.
void write_whole(const std::string& path, std::string_view text);

} // namespace nullsat::cli
