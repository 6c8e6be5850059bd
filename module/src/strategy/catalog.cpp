#include <nullsat/module/strategy.hpp>

#include "module/src/strategy/builtin.hpp"
#include "module/src/strategy/manager.hpp"
#include "module/src/strategy/tree.hpp"

namespace nullsat {
namespace {

using strategy::Factories;

template <class Table> std::string list_names(const Table& table) {
    std::string names;
    for (const auto& entry : table) {
        names.append(names.empty() ? "" : ", ").append(entry.first);
    }
    return names;
}

std::unique_ptr<Module> build_module(Ring& ring, const strategy::Node& node, const Factories& factories) {
    const auto factory = factories.find(node.name);
    if (factory == factories.end()) {
        strategy::reject(node.column, "unknown module '" + node.name + "'; the modules are " + list_names(factories) +
                                          "; the named strategies, which stand alone, are " +
                                          list_names(strategy::named_strategies()));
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
        manager->add_branch(node.name, node.conditions, std::move(module),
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
    if (factories_.contains(name) || strategy::named_strategies().contains(name)) {
        throw UsageError{"the name '" + name + "' is taken"};
    }
    factories_.emplace(name, std::move(factory));
}

std::unique_ptr<Module> Catalog::build(Ring& ring, std::string_view strategy) const {
    const auto named = strategy::named_strategies();
    const auto found = named.find(strategy);
    const std::vector<strategy::Node> roots = strategy::parse_tree(found != named.end() ? found->second : strategy);
    if (roots.size() == 1 && roots.front().conditions.empty() && roots.front().backends.empty()) {
        return build_module(ring, roots.front(), factories_);
    }
    return build_level(ring, roots, factories_);
}

std::unique_ptr<Module> make_module(Ring& ring, std::string_view strategy) {
    return Catalog{}.build(ring, strategy);
}

} // namespace nullsat
