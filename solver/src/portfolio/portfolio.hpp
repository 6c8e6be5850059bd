#pragma once

#include "solver/src/sat/circuit.hpp"

#include <nullsat/module/strategy.hpp>

namespace nullsat::portfolio {

struct Settings {
    /// A strategy's name or tree.
    std::string strategy = "default";
    /// The searches that take turns, separated by commas: `cdcl`, `mcsat`, `local`, `cases`. `auto` is all of them
    /// under the default strategy, and `cdcl` alone under any other.
    std::string engines = "auto";
    std::uint64_t seed = 0;
};

/// Decides a stack of required literals over a circuit, by giving several searches growing budgets in turn.
class Portfolio {
public:
    explicit Portfolio(Ring& ring);
    ~Portfolio();

    /// May be called at any time. Throws `InputError`, and changes nothing, for a bad strategy or engine.
    void configure(const Settings& settings, const Catalog& catalog = {});

    [[nodiscard]] sat::Circuit& circuit();
    /// Asserts `literal` until the current level is popped.
    void require(Literal literal);
    void push();
    /// Also forgets the circuit's nodes made since the matching `push`: their literals will be reused.
    void pop();

    /// Any literals can be assumed. Running out of budget gives `unknown`. After an exception the
    /// problem is intact, and only what was learnt is lost.
    Answer check(std::span<const Literal> assumptions, Budget& budget);

    /// After `unsat`: assumptions that are enough for it.
    [[nodiscard]] const std::vector<Literal>& core() const;
    /// After `unsat`: drops from the core what the budget shows to be needless, while all of `background`
    /// stays assumed. Returns whether each other member's deletion was shown to have a model.
    bool shrink_core(std::span<const Literal> background, Budget& budget);
    /// After `sat`.
    [[nodiscard]] const Model& model() const;
    /// After `sat`: the value of an input of the circuit.
    [[nodiscard]] bool value(Literal input) const;

    void report(Statistics& statistics) const;

private:
    class Implementation;
    std::unique_ptr<Implementation> implementation_;
};

} // namespace nullsat::portfolio
