#pragma once

#include "solver/src/portfolio/engine.hpp"
#include "solver/src/sat/cdcl.hpp"
#include "solver/src/sat/encoder.hpp"

namespace nullsat::portfolio {

/// CDCL(T) on the whole circuit. It keeps what it learns from check to check, with an activation literal a level.
class CdclEngine final : public Engine {
public:
    CdclEngine(const Problem& problem, std::unique_ptr<Module> module, const sat::Cdcl::Settings& settings)
        : problem_{problem}, cdcl_{std::move(module), settings} {}

    /// Limits the checks of complete assignments, for when another engine runs the backends on the same constraints.
    void limit_effort(Effort effort) { effort_ = effort; }
    /// After the problem has lost a level.
    void pop();
    /// Whether most of its variables belong to levels that are gone.
    [[nodiscard]] bool is_stale() const { return cdcl_.variables() > 2000 + 8 * problem_.circuit.size(); }

    Answer run(Budget& budget) override;
    [[nodiscard]] std::vector<Literal> core() const override;
    [[nodiscard]] const Model& model() const override { return cdcl_.model(); }
    [[nodiscard]] bool value(Literal input) const override;
    void report(Statistics& statistics) const override { cdcl_.report(statistics); }

private:
    const Problem& problem_;
    sat::Cdcl cdcl_;
    sat::Encoder encoder_{problem_.circuit, cdcl_};
    std::size_t encoded_ = 0;          // Of the required literals.
    std::vector<Literal> activations_; // Of the levels that have been reached.
    Effort effort_ = Effort::full;
};

} // namespace nullsat::portfolio
