#include "module/src/strategy/builtin.hpp"

#include "module/src/methods/groebner/factory.hpp"

#ifndef NULLSAT_MINIMAL
#include "module/src/methods/cad/covering/covering_module.hpp"
#include "module/src/methods/cad/mcsat/mcsat_module.hpp"
#include "module/src/methods/interval/interval_module.hpp"
#include "module/src/methods/model_search/local/local_module.hpp"
#include "module/src/methods/model_search/repair/search_module.hpp"
#include "module/src/methods/model_search/subtropical/subtropical_module.hpp"
#include "module/src/methods/simplex/simplex_module.hpp"
#include "module/src/methods/virtual_substitution/substitution_module.hpp"
#endif

namespace nullsat::strategy {
namespace {

// In a large system, substitutions compose into polynomials that are too long to reduce or to solve.
constexpr const char* groebner_alone = "[constraints<=199] groebner(ive) | [constraints>=200] groebner";

} // namespace

#ifdef NULLSAT_MINIMAL

Factories builtin_modules() {
    return {{"groebner", groebner::make_module}};
}

NamedStrategies named_strategies() {
    return {{"default", groebner_alone}, {"gb-only", groebner_alone}};
}

#else

namespace {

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
        {"interval", make_plain<interval::IntervalModule>},
        {"simplex", make_plain<linear::SimplexModule>},
        {"local", make_plain<local::LocalModule>},
        {"mcsat", make_plain<mcsat::McsatModule>},
        {"search", make_plain<search::SearchModule>},
        {"substitution", make_plain<substitution::SubstitutionModule>},
        {"subtropical", make_plain<subtropical::SubtropicalModule>},
    };
}

NamedStrategies named_strategies() {
    const std::string complete = "substitution > covering";
    const auto paper = [&](const std::string& groebner) { return "simplex > " + groebner + " > " + complete; };
    const std::string backends = " > {simplex | interval | [degree<=2] substitution | covering | [nonlinear>=6] local}";
    // The Gröbner module needs an equation to work with, and eliminating variables pays only while degrees are low.
    const std::string mixed = "simplex > {[equations>=1, degree<=3] groebner(pass, ive)" + backends +
                              " | [equations>=1, degree>=4] groebner(pass)" + backends +
                              " | [equations<=0] interval | [equations<=0, degree<=2] substitution"
                              " | [equations<=0] covering | [equations<=0, nonlinear>=6] local"
                              " | [equations<=1, degree>=4] subtropical}";
    // Refining by the simplex costs the whole problem, and repairing the last model only what has changed.
    const std::string few_equations =
        "[equation-percent<=89] " + mixed + " | [equation-percent<=89, constraints>=200] search";
    // Where nearly everything is an equation, elimination outruns the simplex.
    const std::string many_equations =
        "[equation-percent>=90] groebner(pass)" + backends + " | [equation-percent>=90] search";
    return {
        {"default", few_equations + " | " + many_equations},
        {"gb-only", groebner_alone},
        {"gb-np", paper("groebner")},
        {"gb-np-ive", paper("groebner(ive)")},
        {"gb-p", paper("groebner(pass)")},
        {"gb-p-ive", paper("groebner(pass, ive)")},
        {"gb-t", paper("groebner(equalize)")},
        {"gb-t-ive", paper("groebner(equalize, ive)")},
        {"no-gb", "simplex > " + complete},
    };
}

#endif

} // namespace nullsat::strategy
