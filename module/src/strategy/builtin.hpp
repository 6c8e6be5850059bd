#pragma once

#include <nullsat/module/strategy.hpp>

namespace nullsat::strategy {

using Factories = std::map<std::string, Catalog::Factory, std::less<>>;
using NamedStrategies = std::map<std::string_view, std::string>;

Factories builtin_modules();

/// The tree that each name stands for.
NamedStrategies named_strategies();

} // namespace nullsat::strategy
