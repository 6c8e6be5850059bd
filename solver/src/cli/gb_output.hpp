#pragma once

#include "core/src/basis/problem.hpp"
#include "core/src/text/writer.hpp"

#include <iosfwd>

namespace nullsat::cli {

/// Prints a basis as it is spelled, so that its text is never held whole.
struct BasisPrinter {
    const algebra::Problem::Result* result;
    notation::Format format;
    Rational characteristic;
    /// For a basis of polynomials over Q or a prime field.
    bool as_msolve = false;
    /// The first variables, which msolve's header leaves out once they are eliminated.
    std::size_t dropped = 0;
    bool leads_only = false;

    void print(std::ostream& out, unsigned threads) const;

private:
    [[nodiscard]] std::string msolve_header() const;
    void spell(std::size_t element, notation::Writer& writer) const;
};

} // namespace nullsat::cli
