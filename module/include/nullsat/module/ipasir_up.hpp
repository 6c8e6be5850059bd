#pragma once

// Attaches a module to your own CaDiCaL, version 2.1 or later. This header includes nothing of CaDiCaL's:
//
//     nullsat::IpasirUp<CaDiCaL::Solver, CaDiCaL::ExternalPropagator> theory{sat, module, fresh_variable};

#include <nullsat/module/bridge.hpp>
#include <nullsat/module/cadical_port.hpp>

namespace nullsat {

/// A `SatBridge` to CaDiCaL. Add clauses to the SAT solver as usual, `bind` the literals that stand for constraints,
/// and call `solve` here in place of the SAT solver's own, which has no budget and no engines.
template <class Solver, class ExternalPropagator>
class IpasirUp final : CadicalPort<Solver, ExternalPropagator>, public SatBridge {
    using Port = CadicalPort<Solver, ExternalPropagator>;
    using Port::connect;
    using Port::solve;

public:
    /// The SAT solver must be new, because options are set on it; it and the empty module must outlive the adapter.
    /// `fresh_variable` gives an unused Boolean variable. It may be called during `solve`, and must not call the
    /// solver.
    IpasirUp(Solver& solver, Module& module, std::function<Literal()> fresh_variable)
        : Port{solver, [this] { return this->fresh_variable(); }}, SatBridge{*this, module, std::move(fresh_variable),
                                                                             Port::make} {}

    /// Use it in place of the solver's `connect_external_propagator`, before the first `solve`. Your propagator hears
    /// of every variable, and sees only the models that nullsat has accepted. It must live while the solver runs.
    void connect(ExternalPropagator& other) { this->share_with(other); }

    /// It honours the solver's pending `assume` and `constrain`. Afterwards the solver's `val` works on `sat`, and its
    /// `failed` on `unsat`. What a callback throws is thrown from here.
    Answer solve(Budget& budget, std::span<const Literal> assumptions = {}) {
        struct Call {
            ~Call() { port.close_call(); }
            Port& port;
        } const call{*this};
        call.port.open_call();
        return SatBridge::solve(budget, assumptions);
    }
    Answer solve(Budget&& budget = {}, std::span<const Literal> assumptions = {}) { return solve(budget, assumptions); }
};

} // namespace nullsat
