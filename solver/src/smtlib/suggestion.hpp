#pragma once

#include <span>
#include <string>
#include <string_view>

namespace nullsat::smtlib {

/// `; did you mean 'PREFIXNAME'?` for the name that `word` is most likely a slip for, or nothing.
std::string suggestion(std::string_view word, std::span<const std::string_view> names, std::string_view prefix = "");

} // namespace nullsat::smtlib
