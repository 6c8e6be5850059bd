#pragma once

#include "solver/src/sat/circuit.hpp"

#include <functional>

namespace nullsat::portfolio {

/// What the engines are asked: the required literals and the assumptions, together.
struct Problem {
    struct Level {
        std::size_t required;
        std::size_t nodes;
    };

    sat::Circuit circuit;
    std::vector<Literal> required;
    std::vector<Level> levels; // The sizes at each push.
    std::vector<Literal> assumptions;
};

using ModuleMaker = std::function<std::unique_ptr<Module>()>;

/// One way to decide a problem. It reads the problem when it runs, so one that never gets a turn costs nothing.
class Engine {
public:
    virtual ~Engine() = default;

    /// `unknown` with budget left means that it has given up. It may throw `BudgetExhausted` and go on later.
    virtual Answer run(Budget& budget) = 0;
    [[nodiscard]] virtual std::vector<Literal> core() const = 0;
    [[nodiscard]] virtual const Model& model() const = 0;
    [[nodiscard]] virtual bool value(Literal input) const = 0;
    virtual void report(Statistics& statistics) const = 0;
};

} // namespace nullsat::portfolio
