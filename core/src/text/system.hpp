#pragma once

#include "core/src/text/parser.hpp"

#include <optional>
#include <string_view>
#include <vector>

namespace nullsat::notation {

/// The contents of an `.ms` file: variables, a characteristic, then polynomials or vectors between commas.
struct System {
    Scalars scalars;
    bool vectors = false;
    /// One polynomial each, unless they are vectors. Zeros are kept, so that positions mean what the file says.
    std::vector<std::vector<Polynomial>> generators;
    /// The ring has this many variables, then the parameters, then the reciprocals.
    VariableIndex variables = 0;
    std::vector<Variable> parameters;
    std::vector<Reciprocal> reciprocals;
};

/// Declares the file's variables in `ring`, which must be empty. Coefficients are in a field, unless
/// `integers_modulo` asks for Z (0) or Z/N. The file need not declare the `parameters`, and may divide by them.
/// It may also be a basis as msolve prints it. Throws `InputError`, with line and column.
System read_system(std::string_view bytes, Ring& ring, const std::optional<Rational>& integers_modulo, Budget& budget,
                   std::span<const std::string> parameters = {});

} // namespace nullsat::notation
