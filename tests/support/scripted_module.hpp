#pragma once

#include <nullsat/module.hpp>

namespace nullsat::testing {

/// A module whose check is given by the test.
class ScriptedModule : public Module {
public:
    using Script = std::function<Answer(ScriptedModule&, Budget&)>;
    ScriptedModule(Ring& ring, Script script) : Module{ring}, script_{std::move(script)} {}

    using Module::assign;
    using Module::conflict;
    using Module::learn;
    using Module::propagate;
    using Module::violated;

private:
    Answer on_check(Budget& budget, Effort /*effort*/) override { return script_(*this, budget); }

    Script script_;
};

} // namespace nullsat::testing
