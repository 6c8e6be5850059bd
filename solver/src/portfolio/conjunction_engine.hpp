#pragma once

#include "solver/src/portfolio/engine.hpp"

namespace nullsat::portfolio {

/// Gives a problem with no Boolean structure straight to a module.
class ConjunctionEngine final : public Engine {
public:
    ConjunctionEngine(const Problem& problem, std::unique_ptr<Module> module)
        : problem_{problem}, module_{std::move(module)} {}

    /// Brings the module up to date, and returns whether the problem is a conjunction of constraints; false too
    /// if the budget runs out.
    bool prepare(Budget& budget);
    /// After the problem has lost a level.
    void pop();

    Answer run(Budget& budget) override { return module_->check(budget); }
    [[nodiscard]] std::vector<Literal> core() const override;
    [[nodiscard]] const Model& model() const override { return module_->model(); }
    [[nodiscard]] bool value(Literal /*input*/) const override { return false; }
    void report(Statistics& statistics) const override { module_->report(statistics); }

private:
    /// The constraints of the first few of a list of literals.
    struct Stack {
        std::vector<Literal> literals;
        std::vector<std::size_t> starts;
        std::vector<ConstraintId> ids;
    };

    bool extend(Stack& stack, std::span<const Literal> literals, Budget& budget);
    void shrink(Stack& stack, std::size_t size);

    const Problem& problem_;
    std::unique_ptr<Module> module_;
    Stack required_;
    Stack assumed_;
    std::vector<Literal> assumption_by_slot_;
};

} // namespace nullsat::portfolio
