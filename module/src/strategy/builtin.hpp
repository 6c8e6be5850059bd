#pragma once

#include "module/src/strategy/tree.hpp"

#include <nullsat/module/strategy.hpp>

namespace nullsat::strategy {

using Factories = std::map<std::string, Catalog::Factory, std::less<>>;

Factories builtin_modules();
/// Whether the module was built as the default strategy.
bool is_default(const Module& module);
std::vector<std::string_view> strategy_names();
/// The tree that a name stands for, or else that the text spells. Throws `InputError`.
std::vector<Node> resolve(std::string_view strategy);

} // namespace nullsat::strategy
