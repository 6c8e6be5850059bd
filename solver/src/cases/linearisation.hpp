#pragma once

#include "solver/src/cases/cover.hpp"
#include "solver/src/sat/cdcl.hpp"

namespace nullsat::cases {

/// The clauses with each variable of a cover confined to a few simple values, which makes them linear. When that is
/// unsatisfiable, the core tells which variables need more values; an empty one refutes the clauses themselves.
class Linearisation {
public:
    Linearisation(Ring& ring, const ClauseSet& clauses, Cover cover, std::uint64_t seed);

    Answer run(Budget& budget);
    [[nodiscard]] Solution solution() const { return cdcl_.solution(images_); }
    void report(Statistics& statistics) const;

private:
    struct Domain {
        VariableIndex variable;
        Clause selectors{}; // One for each value.
        std::size_t tried = 0;
        Literal guard = 0; // Implies one of the selectors.
    };

    void add_value(Domain& domain, const Rational& value, Budget& budget);
    bool widen(Domain& domain, Budget& budget);

    Ring& ring_;
    Cover cover_;
    sat::Cdcl cdcl_;
    std::vector<Literal> images_;
    std::vector<Domain> domains_;
    std::uint64_t widenings_ = 0;
};

} // namespace nullsat::cases
