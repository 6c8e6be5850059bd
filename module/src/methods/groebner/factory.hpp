#pragma once

#include <nullsat/module/module.hpp>

namespace nullsat::groebner {

/// A `GroebnerModule` with the settings that `words` turn on or off. Throws `InputError` for an unknown word.
std::unique_ptr<Module> make_module(Ring& ring, const std::vector<std::string>& words);

} // namespace nullsat::groebner
