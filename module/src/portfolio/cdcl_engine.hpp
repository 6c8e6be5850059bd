#pragma once

#include "module/src/bridge/instance.hpp"
#include "module/src/portfolio/encoder.hpp"
#include "module/src/portfolio/goal.hpp"

namespace nullsat::portfolio {

/// CDCL(T) on the whole circuit. It keeps what it learns from check to check, with an activation literal a level.
class CdclEngine final : public Engine {
public:
    CdclEngine(const Goal& goal, const Ring& ring, std::unique_ptr<SatPort> sat, std::unique_ptr<Module> module)
        : goal_{goal}, cdcl_{std::move(sat), std::move(module)}, encoder_{goal.circuit, ring, cdcl_} {
        encoder_.split_equations();
    }

    /// Leaves out the backends, for when another engine runs them on the same constraints.
    void use_backends(bool wanted) { efforts_.full = wanted; }
    void share(Exchange* exchange) { cdcl_.share(exchange); }
    /// After the problem has lost a level.
    void pop();
    /// Whether most of its variables belong to levels that are gone.
    [[nodiscard]] bool is_stale() const { return cdcl_.variables() > 2000 + 8 * goal_.reached().size(); }

    Answer run(Budget& budget) override;
    [[nodiscard]] const Model& model() override { return cdcl_.model(); }
    [[nodiscard]] bool value(Literal input) const override { return cdcl_.value(encoder_.find(input)); }
    void trim(std::vector<Literal>& assumptions) const override;
    void report(Statistics& statistics) const override { cdcl_.report(statistics); }

private:
    const Goal& goal_;
    sat::Instance cdcl_;
    sat::Encoder encoder_;
    std::size_t encoded_ = 0;          // Of the required literals.
    std::vector<Literal> activations_; // Of the levels that have been reached.
    sat::Cdcl::Efforts efforts_;
};

} // namespace nullsat::portfolio
