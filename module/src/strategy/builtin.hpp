#pragma once

#include <nullsat/module/strategy.hpp>

namespace nullsat::strategy {

std::map<std::string, Catalog::Factory, std::less<>> builtin_modules();

/// The tree that each name stands for.
std::map<std::string_view, std::string_view> named_strategies();

} // namespace nullsat::strategy
