#pragma once

#include "core/src/support/hash.hpp"

#include <nullsat/core/polynomial.hpp>

#include <iosfwd>
#include <optional>
#include <unordered_map>

namespace nullsat::notation {

/// Writes the format that `read_system` reads. Threads can spell rows side by side, each with a writer of its own.
class Writer {
public:
    /// Rows are vectors if they have a `length`, and else polynomials.
    Writer(const Ring& ring, std::optional<std::size_t> length) : ring_{&ring}, length_{length} {}

    std::string spell(const std::vector<Polynomial>& row);
    /// With no rows it writes a zero.
    void write(std::ostream& out, const Rational& characteristic, const std::vector<std::string>& spelled_rows);

private:
    const Ring* ring_;
    std::optional<std::size_t> length_;
    std::unordered_map<Monomial, std::string, Hash> spellings_; // A dense basis repeats a few monomials many times.
};

} // namespace nullsat::notation
