#include "solver/src/sat/cadical.hpp"

#include <nullsat/module/cadical_port.hpp>

#include <cadical.hpp>

namespace nullsat::sat {

#if NULLSAT_PROPAGATOR

std::unique_ptr<SatPort> make_cadical(std::uint64_t seed) {
    return CadicalPort<CaDiCaL::Solver, CaDiCaL::ExternalPropagator>::make(seed);
}

#else

namespace {

/// Before 2.1, CaDiCaL cannot call a listener.
class OldCadical final : public SatPort, CaDiCaL::Terminator {
public:
    explicit OldCadical(std::uint64_t seed) { detail::make_plain(solver_, seed).connect_terminator(this); }

    void add_clause(std::span<const Literal> clause) override {
        std::for_each(clause.begin(), clause.end(), [&](Literal literal) { solver_.add(literal); });
        solver_.add(0);
    }
    Answer solve(std::span<const Literal> assumptions, Budget& budget) override {
        std::for_each(assumptions.begin(), assumptions.end(), [&](Literal literal) { solver_.assume(literal); });
        budget.spend(200 + 2 * assumptions.size());
        budget_ = &budget;
        return detail::answer_of(solver_.solve());
    }
    bool value(Literal literal) override { return (solver_.val(std::abs(literal)) > 0) == (literal > 0); }
    bool failed(Literal assumption) override { return solver_.failed(assumption); }

private:
    bool terminate() override { return !budget_->spend(100); }

    Budget* budget_ = nullptr;
    CaDiCaL::Solver solver_;
};

} // namespace

std::unique_ptr<SatPort> make_cadical(std::uint64_t seed) {
    return std::make_unique<OldCadical>(seed);
}

#endif

} // namespace nullsat::sat
