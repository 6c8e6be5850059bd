#pragma once

#if NULLSAT_PROPAGATOR

#include "solver/src/sat/relevancy.hpp"

#include <cadical.hpp>

#include <exception>

namespace nullsat::sat {

/// Checks CaDiCaL's partial assignments, through IPASIR-UP. Complete ones are accepted here and judged by the caller
/// after `solve` returns, where atoms and clauses can be added freely.
class TheoryPropagator final : public CaDiCaL::ExternalPropagator {
public:
    TheoryPropagator(Host& host, const Relevancy& relevancy);

    /// Call it for each variable that CaDiCaL is told to observe.
    void observe(Literal variable);
    /// For one call of `solve`.
    void begin(Budget& budget);
    [[nodiscard]] bool has_failed() const { return failure_ != nullptr; }
    /// Returns the lemmas found since `begin`, or rethrows what a callback caught.
    std::vector<Clause> end();

    void notify_assignment(const std::vector<int>& literals) override;
    void notify_new_decision_level() override;
    void notify_backtrack(std::size_t level) override;
    bool cb_check_found_model(const std::vector<int>& /*model*/) override { return true; }
    int cb_propagate() override;
    int cb_add_reason_clause_lit(int literal) override;
    bool cb_has_external_clause(bool& forgettable) override;
    int cb_add_external_clause_lit() override;

private:
    struct Variable {
        bool observed = false;
        Literal assigned = 0;
        Clause reason;
    };

    template <class Action> void guarded(Action action) noexcept;
    void check();
    Literal next_propagation();
    Literal next_literal(const Clause& clause);

    Host& host_;
    const Relevancy& relevancy_;
    Budget* budget_ = nullptr;
    std::vector<Variable> variables_;
    std::vector<Literal> trail_;
    std::vector<std::size_t> level_starts_;
    bool unchecked_ = false;
    std::vector<Clause> propagations_;
    Clause conflict_;
    std::size_t given_ = 0; // Of the clause that CaDiCaL is reading.
    std::vector<Clause> lemmas_;
    std::exception_ptr failure_;
};

} // namespace nullsat::sat

#endif
