#pragma once

#include <nullsat/core/polynomial.hpp>

#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace nullsat::notation {

/// What a list of polynomials or vectors is written with. `read_system` reads each.
struct Format {
    /// The ring's first variables; later ones are left out of monomials.
    std::vector<std::string> names;
    /// Vectors have one, and polynomials do not.
    std::optional<std::size_t> length;
    /// Whether a factor 1 and an exponent 1 are written, as msolve does modulo a prime.
    bool explicit_factors = false;
    bool explicit_exponents = false;

    /// For all of the ring's variables, or its first `count`.
    explicit Format(const Ring& ring, std::size_t count = std::numeric_limits<std::size_t>::max());

    /// The variables and the characteristic, a line each.
    [[nodiscard]] std::string header(const Rational& characteristic) const;
};

/// Spells one polynomial or vector at a time, term by term.
class Writer {
public:
    explicit Writer(const Format& format) : format_{&format}, components_(format.length.value_or(1)) {}

    void add(std::size_t component, const Rational& coefficient, const Monomial& monomial);
    /// The coefficient is a fraction of polynomials in parameters.
    void add(std::size_t component, const Polynomial& above, const Polynomial& below, const Monomial& monomial);
    /// Appends the row to `text`, and starts the next.
    void end_row(std::string& text);

private:
    void add_spelled(std::size_t component, std::string_view coefficient, const Monomial& monomial);

    const Format* format_;
    std::vector<std::string> components_;
};

} // namespace nullsat::notation
