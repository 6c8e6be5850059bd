#pragma once

#include <string_view>

// Z3's parameters, which clients pass along and which mean nothing here. Keys are in small letters, with `_` for `-`.
namespace nullsat::smtlib {

bool is_z3_tuning(std::string_view key);
/// Whether `key` starts with the name of one of Z3's modules and a dot.
bool is_in_z3_module(std::string_view key);

} // namespace nullsat::smtlib
