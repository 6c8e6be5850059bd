#pragma once

#include <string_view>

// The names of the theories that nullsat lacks: those of SMT-LIB 2.7, and the extensions of Z3 and cvc5. A script may
// declare any of them for its own use.
namespace nullsat::smtlib {

/// A function, a literal or a binder.
bool is_foreign(std::string_view name);
bool is_foreign_sort(std::string_view name);

} // namespace nullsat::smtlib
