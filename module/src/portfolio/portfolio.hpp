#pragma once

#include "module/src/portfolio/circuit.hpp"

#include <nullsat/module/clause_solver.hpp>

namespace nullsat::portfolio {

using Settings = SearchSettings;

/// Decides a stack of required literals over a circuit, by giving several searches growing budgets in turn.
class Portfolio {
public:
    /// Without a factory, the engines that need a SAT solver sit out.
    Portfolio(Ring& ring, SatFactory make_sat);
    ~Portfolio();

    /// May be called at any time. Throws `InputError`, and changes nothing, for a bad strategy or engine.
    void configure(const Settings& settings, const Catalog& catalog = {});

    [[nodiscard]] sat::Circuit& circuit();
    /// Asserts `literal` until the current level is popped.
    void require(Literal literal);
    void push();
    /// Also forgets the circuit's nodes made since the matching `push`: their literals will be reused.
    void pop();

    /// Any literals can be assumed. Running out of budget gives `unknown`, and the same check goes on from there. After
    /// an exception the problem is intact, and only what was learnt is lost.
    Answer check(std::span<const Literal> assumptions, Budget& budget);

    /// After `unsat`: assumptions that are enough for it.
    [[nodiscard]] const std::vector<Literal>& core() const;
    /// After `unsat`: drops from the core what the budget shows to be needless, while all of `background`
    /// stays assumed. Returns whether each other member's deletion was shown to have a model.
    bool shrink_core(std::span<const Literal> background, Budget& budget);
    /// After `unknown`: whether an engine gave up because a degree or a number was too large.
    [[nodiscard]] bool has_met_limit() const;

    /// After `sat`, the model; after `unknown`, the best candidate.
    [[nodiscard]] const Model& model() const;
    /// Likewise, the value of an input of the circuit.
    [[nodiscard]] bool value(Literal input) const;

    void report(Statistics& statistics) const;

private:
    class Implementation;
    std::unique_ptr<Implementation> implementation_;
};

} // namespace nullsat::portfolio
