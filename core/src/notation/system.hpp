#pragma once

#include "core/src/notation/parser.hpp"

#include <iosfwd>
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
};

/// Declares the file's variables in `ring`, which must be empty. Coefficients are in a field, unless
/// `integers_modulo` asks for Z (0) or Z/N. Throws `InputError`, with line and column.
System read_system(std::string_view bytes, Ring& ring, const std::optional<Rational>& integers_modulo, Budget& budget);

/// Writes `rows` in the format that `read_system` reads: as vectors if they have a `length`, and else as polynomials.
/// With no rows it writes a zero.
void write_system(std::ostream& out, const Ring& ring, const Rational& characteristic,
                  const std::vector<std::vector<Polynomial>>& rows, std::optional<std::size_t> length);

} // namespace nullsat::notation
