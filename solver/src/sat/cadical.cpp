#include "solver/src/sat/cadical.hpp"

#include <nullsat/module/cadical_port.hpp>

#include <cadical.hpp>

namespace nullsat::sat {

namespace {

#if NULLSAT_PROPAGATOR

using Port = CadicalPort<CaDiCaL::Solver, CaDiCaL::ExternalPropagator>;

#else

/// Before 2.1, CaDiCaL cannot call a listener.
class Port : public SatPort {
public:
    explicit Port(CaDiCaL::Solver& solver) : solver_{solver} {}

    void add_clause(std::span<const Literal> clause) override {
        std::for_each(clause.begin(), clause.end(), [&](Literal literal) { solver_.add(literal); });
        solver_.add(0);
    }
    Answer solve(std::span<const Literal> assumptions, Budget& budget) override {
        std::for_each(assumptions.begin(), assumptions.end(), [&](Literal literal) { solver_.assume(literal); });
        budget.spend(200 + 2 * assumptions.size());
        return detail::answer_of(detail::solve_alone(solver_, budget));
    }
    bool value(Literal literal) override { return (solver_.val(std::abs(literal)) > 0) == (literal > 0); }
    bool failed(Literal assumption) override { return solver_.failed(assumption); }

private:
    CaDiCaL::Solver& solver_;
};

#endif

class Reporter : CaDiCaL::Learner {
protected:
    Reporter(std::uint64_t seed, std::function<void(const Clause&)> on_learnt) : on_learnt_{std::move(on_learnt)} {
        detail::make_plain(cadical, seed);
        if (on_learnt_) {
            // These strengthen clauses without a word.
            for (const char* option : {"otfs", "inprocessing"}) {
                cadical.set(option, 0);
            }
            cadical.connect_learner(this);
        }
    }

    CaDiCaL::Solver cadical;

private:
    bool learning(int /*size*/) override { return true; }
    void learn(int literal) override {
        literal != 0 ? clause_.push_back(literal) : on_learnt_(std::exchange(clause_, {}));
    }

    std::function<void(const Clause&)> on_learnt_;
    Clause clause_;
};

class OwnCadical final : Reporter, public Port {
public:
    OwnCadical(std::uint64_t seed, std::function<void(const Clause&)> on_learnt)
        : Reporter{seed, std::move(on_learnt)}, Port{cadical} {}
};

} // namespace

std::unique_ptr<SatPort> make_cadical(std::uint64_t seed) {
    return make_learner(seed, {});
}

std::unique_ptr<SatPort> make_learner(std::uint64_t seed, std::function<void(const Clause&)> on_learnt) {
    return std::make_unique<OwnCadical>(seed, std::move(on_learnt));
}

} // namespace nullsat::sat
