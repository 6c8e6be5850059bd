#pragma once

#include "module/src/bridge/instance.hpp"
#include "module/src/methods/model_search/cases/cover.hpp"

namespace nullsat::cases {

/// The clauses with each variable of a cover confined to a few simple values, which makes them linear. When that is
/// unsatisfiable, the core tells which variables need more values; an empty one refutes the clauses themselves.
class Linearisation final : public Engine {
public:
    Linearisation(Ring& ring, const ClauseSet& clauses, Cover cover, std::unique_ptr<SatPort> sat);

    Answer run(Budget& budget) override;
    [[nodiscard]] const Model& model() override { return cdcl_.model(); }
    [[nodiscard]] bool value(Literal variable) const override { return cdcl_.value(images_[variable_of(variable)]); }
    void report(Statistics& statistics) const override;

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
    sat::Instance cdcl_;
    std::vector<Literal> images_;
    std::vector<Domain> domains_;
    std::uint64_t widenings_ = 0;
};

} // namespace nullsat::cases
