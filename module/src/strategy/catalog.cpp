#include <nullsat/module/strategy.hpp>

#include "module/src/strategy/builtin.hpp"
#include "module/src/strategy/manager.hpp"
#include "module/src/strategy/tree.hpp"

namespace nullsat {
namespace {

using strategy::Factories;

template <class Names> std::string list_names(const Names& all) {
    std::string names;
    for (const auto& name : all) {
        names.append(names.empty() ? "" : ", ").append(name);
    }
    return names;
}

std::unique_ptr<Module> build_module(Ring& ring, const strategy::Node& node, const Factories& factories) {
    const auto factory = factories.find(node.name);
    if (factory == factories.end()) {
        std::vector<std::string_view> modules;
        for (const auto& [name, make] : factories) {
            modules.push_back(name);
        }
        strategy::reject(node.column, "unknown module '" + node.name + "'; the modules are " + list_names(modules) +
                                          "; the named strategies, which stand alone, are " +
                                          list_names(strategy::strategy_names()));
    }
    std::unique_ptr<Module> module;
    try {
        module = factory->second(ring, node.settings);
    } catch (const InputError& error) {
        strategy::reject(node.column, node.name + ": " + error.what());
    }
    if (module == nullptr || &module->ring() != &ring || module->size() != 0) {
        throw UsageError{"the factory of '" + node.name + "' must return an empty module over the given ring"};
    }
    return module;
}

std::unique_ptr<Manager> build_level(Ring& ring, const std::vector<strategy::Node>& nodes, const Factories& factories) {
    auto manager = std::make_unique<Manager>(ring);
    for (const strategy::Node& node : nodes) {
        std::unique_ptr<Module> module = build_module(ring, node, factories);
        manager->add_branch(node, std::move(module),
                            node.backends.empty() ? nullptr : build_level(ring, node.backends, factories));
    }
    return manager;
}

} // namespace

Catalog::Catalog() : factories_{strategy::builtin_modules()} {}

void Catalog::add(const std::string& name, Factory factory) {
    if (!strategy::is_name(name) || !factory) {
        throw UsageError{"a module needs a factory, and a name made of letters, digits, '-' and '_'"};
    }
    const std::vector<std::string_view> strategies = strategy::strategy_names();
    if (factories_.contains(name) || std::count(strategies.begin(), strategies.end(), name) != 0) {
        throw UsageError{"the name '" + name + "' is taken"};
    }
    factories_.emplace(name, std::move(factory));
}

std::unique_ptr<Module> Catalog::build(Ring& ring, std::string_view strategy) const {
    const std::vector<strategy::Node> roots = strategy::resolve(strategy);
    if (roots.size() == 1 && !roots.front().is_guarded && roots.front().backends.empty() && !ring.has_fields()) {
        return build_module(ring, roots.front(), factories_);
    }
    return build_level(ring, roots, factories_);
}

std::unique_ptr<Module> make_module(Ring& ring, std::string_view strategy) {
    return Catalog{}.build(ring, strategy);
}

} // namespace nullsat
