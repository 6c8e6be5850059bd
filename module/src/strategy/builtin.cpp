#include "module/src/strategy/builtin.hpp"

#include "module/src/methods/groebner/factory.hpp"
#include "module/src/strategy/manager.hpp"

#ifndef NULLSAT_MINIMAL
#include "module/src/methods/cad/covering/covering_module.hpp"
#include "module/src/methods/cad/mcsat/mcsat_module.hpp"
#include "module/src/methods/integer/integer_module.hpp"
#include "module/src/methods/interval/interval_module.hpp"
#include "module/src/methods/model_search/local/local_module.hpp"
#include "module/src/methods/model_search/repair/search_module.hpp"
#include "module/src/methods/model_search/subtropical/subtropical_module.hpp"
#include "module/src/methods/simplex/simplex_module.hpp"
#include "module/src/methods/squares/squares_module.hpp"
#include "module/src/methods/virtual_substitution/substitution_module.hpp"
#endif

namespace nullsat::strategy {
namespace {

using NamedTrees = std::map<std::string_view, std::string_view>;

#ifdef NULLSAT_MINIMAL

NamedTrees named_trees() {
    return {{"default", "groebner(ive)"}, {"gb-only", "groebner(ive)"}};
}

} // namespace

Factories builtin_modules() {
    return {{"groebner", groebner::make_module}};
}

#else

// The settings of the paper on SMT-RAT's Gröbner module, and its reference. The policy has the default's tree.
NamedTrees named_trees() {
    return {
        {"default", ""},
        {"gb-only", "groebner(ive, solve)"},
        {"gb-np", "simplex > groebner > substitution > covering"},
        {"gb-np-ive", "simplex > groebner(ive) > substitution > covering"},
        {"gb-p", "simplex > groebner(pass) > substitution > covering"},
        {"gb-p-ive", "simplex > groebner(pass, ive) > substitution > covering"},
        {"gb-t", "simplex > groebner(equalize) > substitution > covering"},
        {"gb-t-ive", "simplex > groebner(equalize, ive) > substitution > covering"},
        {"no-gb", "simplex > substitution > covering"},
    };
}

template <class Plain> std::unique_ptr<Module> make_plain(Ring& ring, const std::vector<std::string>& settings) {
    if (!settings.empty()) {
        throw InputError{"this module has no settings"};
    }
    return std::make_unique<Plain>(ring);
}

} // namespace

Factories builtin_modules() {
    return {
        {"groebner", groebner::make_module},
        {"covering", make_plain<covering::CoveringModule>},
        {"integer", make_plain<integer::IntegerModule>},
        {"interval", make_plain<interval::IntervalModule>},
        {"simplex", make_plain<linear::SimplexModule>},
        {"local", make_plain<local::LocalModule>},
        {"mcsat", make_plain<mcsat::McsatModule>},
        {"search", make_plain<search::SearchModule>},
        {"squares", make_plain<squares::SquaresModule>},
        {"substitution", make_plain<substitution::SubstitutionModule>},
        {"subtropical", make_plain<subtropical::SubtropicalModule>},
    };
}

#endif

bool is_default(const Module& module) {
    const auto* manager = dynamic_cast<const Manager*>(&module);
    return manager != nullptr && manager->is_default();
}

std::vector<std::string_view> strategy_names() {
    std::vector<std::string_view> names;
    for (const auto& [name, tree] : named_trees()) {
        names.push_back(name);
    }
    return names;
}

std::vector<Node> resolve(std::string_view strategy) {
    const NamedTrees trees = named_trees();
    const auto named = trees.find(strategy);
    if (named == trees.end() || !named->second.empty()) {
        return parse_tree(named == trees.end() ? strategy : named->second);
    }
    std::vector<Node> roots;
    std::size_t simplifier = 0;
    for (const policy::Method& method : policy::methods) {
        const bool is_backend = method.role == policy::Role::backend;
        simplifier = method.role == policy::Role::simplifier ? roots.size() : simplifier;
        Node& node = (is_backend ? roots[simplifier].backends : roots).emplace_back(parse_tree(method.module).front());
        node.weight = method.weight;
        node.role = method.role;
    }
    return roots;
}

} // namespace nullsat::strategy
