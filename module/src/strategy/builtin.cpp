#include "module/src/strategy/builtin.hpp"

#ifndef NULLSAT_MINIMAL
#include "module/src/interval/interval_module.hpp"
#include "module/src/linear/simplex_module.hpp"
#endif

namespace nullsat::strategy {
namespace {

#ifndef NULLSAT_MINIMAL
template <class Plain> std::unique_ptr<Module> make_plain(Ring& ring, const std::vector<std::string>& settings) {
    if (!settings.empty()) {
        throw InputError{"this module has no settings"};
    }
    return std::make_unique<Plain>(ring);
}
#endif

} // namespace

std::map<std::string, Catalog::Factory, std::less<>> builtin_modules() {
    return {
#ifndef NULLSAT_MINIMAL
        {"interval", make_plain<interval::IntervalModule>},
        {"simplex", make_plain<linear::SimplexModule>},
#endif
    };
}

std::map<std::string_view, std::string_view> named_strategies() {
    return {
        {"default", "simplex > interval"},
    };
}

} // namespace nullsat::strategy
