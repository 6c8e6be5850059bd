#include "module/src/methods/groebner/factory.hpp"

#include <nullsat/module/groebner_module.hpp>

namespace nullsat::groebner {

std::unique_ptr<Module> make_module(Ring& ring, const std::vector<std::string>& words) {
    GroebnerSettings settings;
    for (const std::string& word : words) {
        if (word == "pass") {
            settings.pass = true;
        } else if (word == "equalize") {
            settings.equalize = true;
        } else if (word == "ive") {
            settings.eliminate = true;
        } else if (word == "solve") {
            settings.solve = true;
        } else if (word == "otter") {
            settings.otter = true;
        } else if (word == "no-real-rules") {
            settings.real_rules = false;
        } else if (word == "no-lemmas") {
            settings.lemma_limit = 0;
        } else {
            throw InputError{"groebner has no setting `" + word +
                             "`; it takes pass, equalize, ive, solve, otter, no-real-rules and no-lemmas"};
        }
    }
    return std::make_unique<GroebnerModule>(ring, settings);
}

} // namespace nullsat::groebner
